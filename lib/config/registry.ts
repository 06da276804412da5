import { BacklotError, messageOf, notFound } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { processWide } from '@/lib/platform/process-wide';
import { machineName } from '@/lib/platform/schemas';
import { z } from 'zod';
import type { ConfigKind } from './kind';

export type Defaults = ReadonlyMap<string, { data: unknown; origin: string }>;

const registry = processWide('configKinds', () => ({
  kinds: new Map<string, ConfigKind>(),
  defaults: new Map<string, Defaults>(),
}));

const noDefaults: Defaults = new Map();

export function parseName(kind: ConfigKind, name: unknown): string {
  return parse(z.object({ name: kind.nameSchema ?? machineName }), { name }).name;
}

/** Declares a document in code. `origin` says where, for the error when a name is declared twice. */
export function declareDefault(
  kind: ConfigKind,
  givenName: string,
  data: unknown,
  origin: string,
): void {
  try {
    const name = parseName(kind, givenName);
    const defaults = defaultsOf(kind);
    const earlier = defaults.get(name);
    if (earlier) throw new Error(`It is also declared by ${earlier.origin}.`);
    const declared = { data: parse(kind.schema, data), origin };
    registry().defaults.set(kind.kind, new Map(defaults).set(name, declared));
  } catch (error) {
    const detail = `The ${kind.noun} "${givenName}" declared by ${origin}: ${messageOf(error)}`;
    throw new BacklotError('invalid', 'bad_default', detail);
  }
}

/** A part registers its kinds in its `start`, those that others refer to first. */
export function registerKind(kind: ConfigKind): void {
  registry().kinds.set(kind.kind, kind);
  for (const [name, data] of Object.entries(kind.builtIn ?? {})) {
    declareDefault(kind, name, data, 'Backlot');
  }
}

export function defaultsOf(kind: ConfigKind): Defaults {
  return registry().defaults.get(kind.kind) ?? noDefaults;
}

export function allKinds(): ConfigKind[] {
  return [...registry().kinds.values()];
}

export function findKind(name: string): ConfigKind | undefined {
  return registry().kinds.get(name);
}

export function requireKind(name: string): ConfigKind {
  const kind = findKind(name);
  if (!kind) throw notFound('kind of configuration', name);
  return kind;
}
