import { decode } from 'next-auth/jwt';
import type { Actor } from '@/lib/access/actor';
import { actorOfSignIn } from '@/lib/access/sign-in';
import { settings } from '@/lib/platform/settings';
import { deriveKey } from '@/lib/platform/signing';

export function isSecureSite(): boolean {
  return settings().url.startsWith('https:');
}

/** The `__Host-` prefix stops a sibling domain, such as one of the managed sites, from setting it. */
export function sessionCookieName(): string {
  return `${isSecureSite() ? '__Host-' : ''}backlot.session`;
}

export function sessionSecret(): string {
  return deriveKey('session').toString('base64');
}

function readCookie(headers: Headers, name: string): string | undefined {
  const pairs = headers.get('cookie')?.split(/;\s*/);
  return pairs?.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
}

export async function actorOfCookie(headers: Headers): Promise<Actor | null> {
  const token = readCookie(headers, sessionCookieName());
  const claims = token ? await decode({ token, secret: sessionSecret() }).catch(() => null) : null;
  if (!claims?.sub || typeof claims.signInVersion !== 'number') return null;
  return actorOfSignIn({ userId: claims.sub, signInVersion: claims.signInVersion });
}
