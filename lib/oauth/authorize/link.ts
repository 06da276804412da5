import { randomBytes } from 'node:crypto';
import { formerIdentityOf } from '@/lib/oauth/clients/identity';
import { findTarget, type Address, type Target } from '@/lib/oauth/clients/target';
import { BacklotError } from '@/lib/platform/errors';
import { settings } from '@/lib/platform/settings';
import { sameSecret, sign } from '@/lib/platform/signing';

/** How long a link, and then its `state`, can be used. */
export const attemptMs = 10 * 60_000;

/** What an `authorizeUrl` stands for. It is signed, not stored, so handing one out costs no write. */
export interface Link extends Address {
  id: string;
  identity: string;
  returnTo?: string;
  expiresAt: number;
}

/** The page that shows it links to `returnTo`. */
export function refusedAttempt(code: string, detail: string, returnTo?: string): BacklotError {
  const advice = 'Go back to the app and start again.';
  return new BacklotError('malformed', code, `${detail} ${advice}`, { extra: { returnTo } });
}

export function authorizeUrlOf(target: Target, returnTo?: string): string {
  const { client, site, connection, identity } = target;
  const id = randomBytes(16).toString('base64url');
  const expiresAt = Date.now() + attemptMs;
  const link: Link = { id, client, site, connection, identity, returnTo, expiresAt };
  const payload = Buffer.from(JSON.stringify(link)).toString('base64url');
  return `${settings().url}/oauth2/connect?link=${payload}.${sign('oauth.link', payload)}`;
}

export function readLink(text: string): Link {
  const [payload = '', signature = ''] = text.split('.');
  if (!sameSecret(signature, sign('oauth.link', payload))) {
    throw refusedAttempt('invalid_link', 'This link is incomplete or has been changed.');
  }
  const link = JSON.parse(Buffer.from(payload, 'base64url').toString()) as Link;
  if (link.expiresAt <= Date.now())
    throw refusedAttempt('expired_link', 'This link has expired.', link.returnTo);
  return link;
}

export function targetOfLink(link: Link): Target {
  const target = findTarget(link);
  if (target && [target.identity, formerIdentityOf(target.settings)].includes(link.identity))
    return target;
  throw refusedAttempt(
    'client_changed',
    'The OAuth2 client has been changed in the meantime.',
    link.returnTo,
  );
}
