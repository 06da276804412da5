import { z } from 'zod';
import type { FieldError } from '@/lib/platform/errors';
import { label, line, machineName, typedNumber } from '@/lib/platform/schemas';
import { parseWebUrl, settingsProblems, unfilledPlaceholders } from './protocol/endpoints';
import {
  optional,
  placeholderValues,
  scopeList,
  secretsShape,
  settingsShape,
  type Settings,
} from './protocol/settings';

/** The `site` of what belongs to no site. */
export const noSite = '';

const siteOverride = z.strictObject({
  clientId: optional(line(1000)),
  scopes: scopeList.optional(),
  placeholders: placeholderValues.optional(),
});

export const siteOverrideInput = siteOverride.extend({
  clientSecret: secretsShape.clientSecret,
  privateKey: secretsShape.privateKey,
});

const returnUri = line(2000).refine(parseWebUrl, 'Must be a full http or https address.');

const clientFields = z.strictObject({
  label,
  preset: optional(machineName).describe('The preset that the client started from.'),
  ...settingsShape,
  returnUris: z
    .array(returnUri)
    .max(100)
    .default([])
    .describe('Where people may return to. A path that ends in `/*` covers all below it.'),
  keepAliveHours: typedNumber(z.number().min(0).max(8760).optional())
    .optional()
    .describe('Refresh a connection that has been idle this long. 24 unless set; 0 is never.'),
  sites: z.record(machineName, siteOverride).optional().describe('Overrides by site name.'),
});

export type OAuthClient = z.output<typeof clientFields>;
export type SiteOverride = z.output<typeof siteOverride>;

export function overrideOf(client: OAuthClient, site: string): SiteOverride | undefined {
  return client.sites && Object.hasOwn(client.sites, site) ? client.sites[site] : undefined;
}

/** The client as one site uses it. */
export function settingsFor(client: OAuthClient, site: string): Settings {
  const override = overrideOf(client, site);
  if (!override) return client;
  return {
    ...client,
    clientId: override.clientId ?? client.clientId,
    scopes: override.scopes ?? client.scopes,
    placeholders: { ...client.placeholders, ...override.placeholders },
  };
}

function placeholderProblems(settings: Settings, prefix: string): FieldError[] {
  return unfilledPlaceholders(settings).map((name) => ({
    path: `${prefix}placeholders.${name}`,
    message: `The endpoints need a value for {${name}}.`,
  }));
}

function clientProblems(client: OAuthClient): FieldError[] {
  const shared = settingsProblems(client);
  if (shared.length > 0) return shared;
  const sites = Object.keys(client.sites ?? {});
  // A client that only sites use, each with its own shop or tenant, has no shared value to give.
  if (sites.length === 0) return placeholderProblems(client, '');
  return sites.flatMap((site) => {
    const settings = settingsFor(client, site);
    const broken = settingsProblems(settings).map(({ path, message }) => ({
      path: `sites.${site}.placeholders`,
      message: `With these values, ${path} is wrong. ${message}`,
    }));
    return [...placeholderProblems(settings, `sites.${site}.`), ...broken];
  });
}

function checkClient(client: OAuthClient, context: z.RefinementCtx): void {
  if (context.issues.length > 0) return;
  for (const { path, message } of clientProblems(client)) {
    context.addIssue({ code: 'custom', path: path.split('.'), message });
  }
}

/** A client as it is stored, versioned and exported: without secrets. */
export const clientSchema = clientFields.superRefine(checkClient);

/** A client as the API, the form and the config file give it: with its secrets, write-only. */
export const clientInputSchema = clientFields
  .extend({ ...secretsShape, sites: z.record(machineName, siteOverrideInput).optional() })
  .superRefine(checkClient);

export type OAuthClientInput = z.input<typeof clientInputSchema>;
export type OAuthClientWithSecrets = z.output<typeof clientInputSchema>;
