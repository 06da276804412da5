import type { OAuthClient } from '@/lib/oauth/client-schema';
import { endpointFields, placeholdersIn } from '@/lib/oauth/protocol/endpoints';
import {
  neededSecrets,
  secretNames,
  type ClientAuth,
  type Flow,
  type SecretName,
} from '@/lib/oauth/protocol/settings';

const textFields = [
  ...endpointFields,
  ...(['label', 'preset', 'clientId', 'username', 'keyId', 'redirectUri'] as const),
  ...(['tokenPath', 'regionField', 'tokenRequest', 'bodyFormat', 'scopeSeparator'] as const),
  ...([
    'assumedLifetimeSeconds',
    'reuseMarginSeconds',
    'timeoutSeconds',
    'keepAliveHours',
  ] as const),
];
const lineFields = ['returnUris', 'regionOrigins'] as const;
const wordFields = ['keepReplyFields', 'keepCallbackFields'] as const;
const pairFields = ['authorizeParams', 'renameAuthorizeParams', 'tokenParams', 'headers'] as const;

type Typed = (
  typeof textFields | typeof lineFields | typeof wordFields | typeof pairFields
)[number];

/** A client as its form holds it: lists and pairs are text, one to a line. */
export interface ClientValues extends Record<Typed | SecretName | 'name' | 'scopes', string> {
  flow: Flow;
  clientAuth: ClientAuth;
  placeholders: Record<string, string>;
  allowHttp: boolean;
  requireIss: boolean;
  pkce: boolean;
}

function each<Name extends string, Value>(
  names: readonly Name[],
  valueOf: (name: Name) => Value,
): Record<Name, Value> {
  return Object.fromEntries(names.map((name) => [name, valueOf(name)])) as Record<Name, Value>;
}

export function toValues(name: string, client: Partial<OAuthClient>): ClientValues {
  return {
    name,
    ...each(secretNames, () => ''),
    ...each(textFields, (field) => String(client[field] ?? '')),
    ...each(lineFields, (field) => client[field]?.join('\n') ?? ''),
    ...each([...wordFields, 'scopes'], (field) => client[field]?.join(' ') ?? ''),
    ...each(pairFields, (field) =>
      Object.entries(client[field] ?? {})
        .map((pair) => pair.join(field === 'headers' ? ': ' : '='))
        .join('\n'),
    ),
    flow: client.flow ?? 'client-credentials',
    clientAuth: client.clientAuth ?? 'basic',
    placeholders: { ...each(placeholdersIn(client), () => ''), ...client.placeholders },
    allowHttp: client.allowHttp ?? false,
    requireIss: client.requireIss ?? false,
    pkce: client.pkce ?? true,
  };
}

function listOf(text: string, separator: RegExp): string[] | undefined {
  const items = text.split(separator).flatMap((item) => item.trim() || []);
  return items.length > 0 ? items : undefined;
}

/** A parameter's name may hold a colon, and a header's may hold neither sign. */
function pairsOf(text: string, isHeader: boolean): Record<string, string> | undefined {
  const pairs = listOf(text, /\n/)?.map((line) => {
    const at = line.search(isHeader || !line.includes('=') ? /[:=]|$/ : /=/);
    return [line.slice(0, at).trim(), line.slice(at + 1).trim()] as const;
  });
  return pairs && Object.fromEntries(pairs);
}

export function withoutBlanks(
  values: Partial<Record<string, string>> = {},
): Partial<Record<string, string>> | undefined {
  const given = Object.entries(values).filter(([, value]) => value?.trim());
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

/** The body to save. A secret that was typed into a field that is now hidden is not sent. */
export function toClient(values: ClientValues): Record<string, unknown> {
  const { flow, clientAuth, scopes } = values;
  return {
    ...{ flow, clientAuth, scopes },
    ...each([...textFields, ...neededSecrets(values)], (field) => values[field] || undefined),
    ...each(lineFields, (field) => listOf(values[field], /\s+/)),
    ...each(wordFields, (field) => listOf(values[field], /[\s,]+/)),
    ...each(pairFields, (field) => pairsOf(values[field], field === 'headers')),
    placeholders: withoutBlanks(values.placeholders),
    allowHttp: values.allowHttp || undefined,
    requireIss: values.requireIss || undefined,
    pkce: values.pkce ? undefined : false,
  };
}
