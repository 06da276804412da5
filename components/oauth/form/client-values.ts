import type { OAuthClient } from '@/lib/oauth/client-schema';
import { endpointFields, placeholderNames, placeholdersIn } from '@/lib/oauth/protocol/endpoints';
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
  'revocationFormat' as const,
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

/** The fields that the form shows for some flows only. */
const flowsOfField: Partial<Record<keyof ClientValues, Flow[]>> = {
  ...each(['authorizationEndpoint', 'redirectUri', 'returnUris', 'requireIss'], () => [
    'server-side',
  ]),
  ...each(['pkce', 'renameAuthorizeParams', 'keepCallbackFields'], () => ['server-side']),
  ...each(['regionField', 'regionOrigins'], () => ['server-side']),
  deviceAuthorizationEndpoint: ['device'],
  authorizeParams: ['server-side', 'device'],
  username: ['user-password'],
  keepAliveHours: ['server-side', 'device', 'user-password'],
};

/**
 * What was typed into a field that is now hidden could neither be seen nor mended. Such a field
 * keeps its stored value, unless that was for another server.
 */
function withoutHidden(typed: ClientValues, stored?: OAuthClient): ClientValues {
  const kept = toValues(
    '',
    stored && (stored.tokenEndpoint ?? '') === typed.tokenEndpoint ? stored : {},
  );
  const hidden = (Object.keys(flowsOfField) as (keyof ClientValues)[]).filter(
    (field) => !flowsOfField[field]?.includes(typed.flow),
  );
  return { ...typed, ...Object.fromEntries(hidden.map((field) => [field, kept[field]])) };
}

type Pairs = Record<(typeof pairFields)[number], Record<string, string> | undefined>;

function allPairs(values: ClientValues): Pairs {
  return each(pairFields, (field) => pairsOf(values[field], field === 'headers'));
}

/** The placeholders that the form asks for. */
export function placeholdersOf(typed: ClientValues): string[] {
  const values = withoutHidden(typed);
  const placeholders = withoutBlanks(values.placeholders);
  return placeholderNames({ ...values, ...allPairs(values), placeholders });
}

/** The body to save. A secret that was typed into a field that is now hidden is not sent. */
export function toClient(typed: ClientValues, stored?: OAuthClient): Record<string, unknown> {
  const values = withoutHidden(typed, stored);
  const { flow, clientAuth, scopes } = values;
  return {
    ...{ flow, clientAuth, scopes },
    ...each([...textFields, ...neededSecrets(values)], (field) => values[field] || undefined),
    ...each(lineFields, (field) => listOf(values[field], /\s+/)),
    ...each(wordFields, (field) => listOf(values[field], /[\s,]+/)),
    ...allPairs(values),
    placeholders: withoutBlanks(values.placeholders),
    allowHttp: values.allowHttp || undefined,
    requireIss: values.requireIss || undefined,
    pkce: values.pkce ? undefined : false,
  };
}
