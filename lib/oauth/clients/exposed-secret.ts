import type { OAuthClient } from '@/lib/oauth/client-schema';
import type { Secrets } from '@/lib/oauth/protocol/settings';
import { invalid } from '@/lib/platform/errors';

/** A shorter secret may be part of an ordinary value by chance. */
const distinctLength = 8;

/** These fields are shown, logged and exported, so a secret pasted into one is refused. */
export function requireNoExposedSecret(client: OAuthClient, secrets: Secrets): void {
  for (const field of ['headers', 'tokenParams', 'authorizeParams', 'placeholders'] as const) {
    for (const [name, value] of Object.entries(client[field] ?? {})) {
      const holds = (secret?: string) =>
        secret && (value === secret || (secret.length >= distinctLength && value.includes(secret)));
      const isSecret = holds(secrets.clientSecret);
      if (!isSecret && !holds(secrets.password)) continue;
      const isFilledIn = isSecret && (field === 'headers' || field === 'tokenParams');
      const advice = isFilledIn ? 'Write {clientSecret} in its place.' : 'Take it out.';
      const what = isSecret ? 'client secret' : 'password';
      throw invalid(field, `"${name}" holds the ${what}, but is shown and exported. ${advice}`);
    }
  }
}
