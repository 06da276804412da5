import { z } from 'zod';
import { label, line, machineName, typedNumber } from '@/lib/platform/schemas';
import { parseWebUrl, settingsProblems } from './protocol/endpoints';
import {
  optional,
  placeholderValues,
  scopeList,
  secretsShape,
  settingsShape,
} from './protocol/settings';

/** The `site` of what belongs to no site. */
export const noSite = '';

export const siteField = optional(machineName).describe("Uses that site's overrides and tokens.");

export const defaultConnection = 'default';

/** Where Test runs a flow. No app can name it, and its token is not kept. */
export const testConnection = '';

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
});

export type OAuthClient = z.output<typeof clientFields>;

/** A placeholder may lack a value here: each site can bring its own shop or tenant. */
function checkClient(client: OAuthClient, context: z.RefinementCtx): void {
  const marked = context.issues.map(({ path = [] }) => path.join('.'));
  // A wrong value would show again in each endpoint that it fills.
  if (marked.some((path) => path.startsWith('placeholders'))) return;
  for (const { path, message } of settingsProblems(client)) {
    if (marked.includes(path)) continue;
    context.addIssue({ code: 'custom', path: path.split('.'), message });
  }
}

/** A client as it is stored, versioned and exported: without secrets. */
export const clientSchema = clientFields.superRefine(checkClient);

/** A client as the API and the form give it: with its secrets, write-only. */
export const clientInputSchema = clientFields.extend(secretsShape).superRefine(checkClient);

/** What one site changes about a client. */
export const overrideSchema = z.strictObject({
  clientId: optional(line(1000)),
  scopes: scopeList.optional(),
  placeholders: placeholderValues.optional(),
});

export type SiteOverride = z.output<typeof overrideSchema>;

export const overrideInputSchema = overrideSchema.extend(secretsShape);

/** A client as the config file declares it. */
export type OAuthClientInput = z.input<typeof clientInputSchema> & {
  sites?: Record<string, z.input<typeof overrideInputSchema>>;
};

export function withOverride(client: OAuthClient, override?: SiteOverride): OAuthClient {
  if (!override) return client;
  return {
    ...client,
    clientId: override.clientId ?? client.clientId,
    scopes: override.scopes ?? client.scopes,
    placeholders: { ...client.placeholders, ...override.placeholders },
  };
}
