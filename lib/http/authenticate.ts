import type { Actor } from '@/lib/access/actor';
import { actorOfApiKey } from '@/lib/access/api-keys';
import { BacklotError } from '@/lib/platform/errors';
import { settings } from '@/lib/platform/settings';
import { actorOfCookie } from './session-cookie';

export function unauthenticated(detail: string): BacklotError {
  return new BacklotError('unauthenticated', 'unauthenticated', detail);
}

/** SameSite alone would trust sibling domains and other ports, where the managed sites may live. */
export function requireSameOrigin(headers: Headers): void {
  const fetchSite = headers.get('sec-fetch-site');
  const origin = headers.get('origin');
  const own = fetchSite
    ? fetchSite === 'same-origin'
    : origin === null || origin === settings().url || origin === `http://${headers.get('host')}`;
  if (own) return;
  const detail = "Only Backlot's own pages may use the sign-in cookie. Send an API key instead.";
  throw new BacklotError('forbidden', 'cross_origin', detail);
}

/** The caller by API key or sign-in cookie; null with neither. A wrong key is an error. */
export async function findActor(request: Request): Promise<Actor | null> {
  const key = /^Bearer +(\S+)$/i.exec(request.headers.get('authorization') ?? '')?.[1];
  if (key) {
    const actor = await actorOfApiKey(key);
    if (!actor) throw unauthenticated('This API key is unknown or has been revoked.');
    return actor;
  }
  const actor = await actorOfCookie(request.headers);
  if (actor && !['GET', 'HEAD'].includes(request.method)) requireSameOrigin(request.headers);
  return actor;
}

export async function requireActor(request: Request): Promise<Actor> {
  const actor = await findActor(request);
  if (!actor) throw unauthenticated('Sign in, or send "Authorization: Bearer <API key>".');
  return actor;
}
