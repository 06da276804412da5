import { endpointProblem } from '@/lib/oauth/protocol/endpoints';
import { settings } from '@/lib/platform/settings';
import type { Finding } from '@/lib/transfer/draft';
import { skipped } from '@/lib/transfer/import-result';
import { fieldsOf, findUnknown, textOf, Unknown, type Tree } from '@/lib/transfer/read/tree';
import { noteRenaming, toLabel, toMachineName } from './machine-name';

const fieldNames = new Map([
  ['auth_flow', 'flow'],
  ['token_endpoint', 'tokenEndpoint'],
  ['authorization_endpoint', 'authorizationEndpoint'],
  ['redirect_uri', 'redirectUri'],
  ['client_id', 'clientId'],
  ['client_secret', 'clientSecret'],
  ['username', 'username'],
  ['password', 'password'],
  ['scope', 'scopes'],
]);

/** A client can be saved without these, and completed on its page. */
const dispensable = ['client_secret', 'password', 'redirect_uri', 'scope'];

/** One entry of `hook_oauth2_clients()`. */
export function convertClient(drupalName: string, definition: Tree, file: string): Finding {
  const named = { kind: 'oauth-client', name: toMachineName(drupalName), file };
  if (definition instanceof Unknown) return skipped(named, 'unreadable', definition.message);
  const warnings = noteRenaming(drupalName);
  const data: Record<string, string | boolean> = { label: toLabel('', drupalName) };
  for (const [key, value] of fieldsOf(definition)) {
    const field = fieldNames.get(key);
    const unknown = findUnknown(value);
    if (!field) {
      if (value) warnings.push(`The setting "${key}" has no counterpart, and is left out.`);
    } else if (unknown) {
      if (!dispensable.includes(key))
        return skipped(named, 'unreadable', `${key}: ${unknown.message}`);
      warnings.push(`${key} is left out. ${unknown.message}`);
    } else if (typeof value === 'string' || typeof value === 'number') {
      data[field] = String(value);
    } else if (key === 'scope' && Array.isArray(value)) {
      data[field] = value.map(textOf).join(' ');
    } else if (value) {
      warnings.push(`${key} is not text, and is left out.`);
    }
  }
  const endpoints = [data.tokenEndpoint, data.authorizationEndpoint].map(String);
  if (endpoints.some((address) => endpointProblem(address) && !endpointProblem(address, true))) {
    data.allowHttp = true;
    warnings.push('It talks to its server over plain http, as it did in Drupal. Move it to https.');
  }
  if (typeof data.redirectUri === 'string' && !data.redirectUri.startsWith(`${settings().url}/`)) {
    warnings.push(
      `Its redirect URI is ${data.redirectUri}. Route that address to Backlot, or clear it and register Backlot's own at the server.`,
    );
  }
  return { ...named, data, warnings };
}
