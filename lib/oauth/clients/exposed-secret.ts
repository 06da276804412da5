import { unescape } from 'node:querystring';
import type { OAuthClient } from '@/lib/oauth/client-schema';
import { endpointFields } from '@/lib/oauth/protocol/endpoints';
import type { Secrets } from '@/lib/oauth/protocol/settings';
import { invalid } from '@/lib/platform/errors';

const pairFields = ['headers', 'tokenParams', 'authorizeParams', 'placeholders'] as const;

/** A shorter secret may be part of an ordinary value by chance. */
const distinctLength = 8;

function holds(value: string, secret?: string): boolean {
  if (!secret) return false;
  if (secret.length < distinctLength) return value === secret;
  return value.includes(secret) || unescape(value).includes(secret);
}

/** These fields are shown, logged and exported, so a secret pasted into one is refused. */
export function requireNoExposedSecret(client: OAuthClient, secrets: Secrets): void {
  const shown = [
    ...pairFields.flatMap((field) =>
      Object.entries(client[field] ?? {}).map(([name, value]) => ({
        field,
        name: `"${name}"`,
        value,
      })),
    ),
    ...endpointFields.map((field) => ({ field, name: 'This address', value: client[field] ?? '' })),
  ];
  for (const { field, name, value } of shown) {
    const isSecret = holds(value, secrets.clientSecret);
    if (!isSecret && !holds(value, secrets.password)) continue;
    const isFilledIn = isSecret && (field === 'headers' || field === 'tokenParams');
    const advice = isFilledIn ? 'Write {clientSecret} in its place.' : 'Take it out.';
    const what = isSecret ? 'client secret' : 'password';
    throw invalid(field, `${name} holds the ${what}, but is shown and exported. ${advice}`);
  }
}
