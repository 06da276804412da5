import { existsSync } from 'node:fs';
import path from 'node:path';
import { registerDisplayStyle } from '@/lib/bundles/display/registry';
import { allKinds, declareDefault } from '@/lib/config/registry';
import { registerEffect } from '@/lib/images/effects/registry';
import { registerTextEffect } from '@/lib/images/text/text-effects/registry';
import { registerFolder } from '@/lib/media/wrappers/folders';
import { registerStreamWrapper } from '@/lib/media/wrappers/registry';
import { declareClient } from '@/lib/oauth/clients/declare-client';
import { registerTokenRequest } from '@/lib/oauth/protocol/token-requests';
import { messageOf } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { sectionOf } from '@/lib/transfer/export-format';
import { configSchema } from './config-schema';
import type { BacklotConfig } from './define-config';
import { badConfig } from './load-config-file';

interface Part {
  config: BacklotConfig;
  origin: string;
}

function blame<T>(origin: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw badConfig(`${origin}: ${messageOf(error)}`);
  }
}

/** A part that is included twice counts once. */
function partsOf(given: unknown, place: string, seen: Set<unknown>): Part[] {
  if (seen.has(given)) return [];
  seen.add(given);
  // The parsed copy is not used: an extension may be an instance of a class.
  const { name } = blame(place, () => parse(configSchema, given));
  const config = given as BacklotConfig;
  const included = (config.include ?? []).flatMap((part, index) =>
    partsOf(part, `${place}, include ${index + 1}`, seen),
  );
  return [...included, { config, origin: name ? `"${name}" (${place})` : place }];
}

function registerExtensions(parts: Part[], folder: string): void {
  const origins = new Map<string, string>();
  for (const { config, origin } of parts) {
    const register = (what: string, work: () => void): void => {
      const earlier = origins.get(what);
      if (earlier) throw badConfig(`The ${what} is declared by both ${earlier} and ${origin}.`);
      origins.set(what, origin);
      blame(origin, work);
    };
    for (const [uri, given] of Object.entries(config.folders ?? {})) {
      register(`folder ${uri}`, () => {
        const location = path.resolve(folder, given);
        if (!existsSync(location)) throw new Error(`There is no folder ${location} for ${uri}.`);
        registerFolder(uri, location);
      });
    }
    for (const each of config.effects ?? [])
      register(`effect "${each.type}"`, () => registerEffect(each));
    for (const each of config.textEffects ?? [])
      register(`text effect "${each.name}"`, () => registerTextEffect(each));
    for (const each of config.streamWrappers ?? [])
      register(`stream wrapper ${each.scheme}://`, () => registerStreamWrapper(each));
    for (const each of config.displayStyles ?? [])
      register(`display style "${each.name}"`, () => registerDisplayStyle(each));
    for (const each of config.tokenRequests ?? [])
      register(`token request "${each.name}"`, () => registerTokenRequest(each));
  }
}

/** Registers every part's extensions and then its defaults, which may use any part's extensions. */
export function applyConfig(exported: unknown, file: string): void {
  const parts = partsOf(exported, path.basename(file), new Set());
  registerExtensions(parts, path.dirname(file));
  for (const kind of allKinds()) {
    for (const { config, origin } of parts) {
      const documents = (Reflect.get(config, sectionOf(kind)) ?? {}) as Record<string, unknown>;
      for (const [name, data] of Object.entries(documents)) {
        if (kind.kind === 'oauth-client') declareClient(name, data, origin);
        else declareDefault(kind, name, data, origin);
      }
    }
  }
}
