import { z } from 'zod';
import { label, machineName } from '@/lib/platform/schemas';

function isBaseUrl(text: string): boolean {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) return false;
  const { username, password } = new URL(text);
  return !username && !password && !/[?#\p{Cc}]/u.test(text);
}

export const sourceSchema = z.strictObject({
  label,
  baseUrl: z
    .string()
    .trim()
    .max(1000)
    .refine(
      isBaseUrl,
      'Must be an address such as https://dam.example.org/assets/, without a password, query or fragment.',
    )
    .describe('`scheme://a/b.jpg` is read from `a/b.jpg` under this address.'),
  oauthClient: z
    .preprocess((given) => given || undefined, machineName.optional())
    .optional()
    .describe('The OAuth2 client whose token is sent with each request.'),
  private: z
    .boolean()
    .optional()
    .describe('Its files need `media.private` or a signed, expiring URL.'),
});

export const addressNeedsPrivate =
  'Creating a source or changing its base URL needs the permission media.private, because Backlot may reach addresses that you cannot.';

export type Source = z.infer<typeof sourceSchema>;

/** The base URL in one spelling and with its slash, so that `/assets` does not admit `/assets-old`. */
export function rootOf({ baseUrl }: Source): string {
  return new URL(baseUrl).href.replace(/\/?$/, '/');
}
