import { OAuthFailure } from './failure';
import { secondsLeft, statedLifetime } from './lifetime';
import { isFields, textOf, valueAt, type Fields } from './reply';
import type { Settings } from './settings';

export interface Token {
  accessToken: string;
  tokenType: string;
  /** Separated by spaces, whatever the server uses. */
  scope: string;
  refreshToken?: string;
  /** Seconds, as the server sent or as assumed. Null when the token is not known to expire. */
  expiresIn: number | null;
  /** Milliseconds since 1970. */
  expiresAt: number | null;
  /** Seconds, from the servers that say when a refresh token lapses. */
  refreshExpiresIn?: number;
  /** The region that gave the token, and that alone gets it back. Null for none. */
  region?: string | null;
  /** The kept fields of the reply and the callback. */
  extra: Fields;
}

export type ReplySettings = Pick<
  Settings,
  'scopes' | 'scopeSeparator' | 'tokenPath' | 'assumedLifetimeSeconds' | 'keepReplyFields'
>;

function scopeOf(value: unknown, separator = ' '): string | undefined {
  const text = Array.isArray(value) ? value.map(textOf).join(' ') : textOf(value);
  const scopes = text?.replaceAll(separator, ' ').split(/[\s\p{Cc}]+/u);
  return scopes?.filter(Boolean).join(' ') || undefined;
}

/** A kept object may hold tokens of its own, as Slack's `authed_user` does. */
function withoutTokens(value: unknown, refreshToken: string | undefined, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value === refreshToken ? null : value;
  if (depth >= 8) return null;
  const clean = (inner: unknown): unknown => withoutTokens(inner, refreshToken, depth + 1);
  if (Array.isArray(value)) return value.map(clean);
  const kept = Object.entries(value).filter(([name]) => !/^(access|refresh)_?token$/i.test(name));
  return Object.fromEntries(kept.map(([name, inner]) => [name, clean(inner)]));
}

/** `tokenPath` names the object that holds the token, or the token itself. */
function locate(fields: Fields, path?: string): { holder: Fields; accessToken: unknown } {
  const found = path ? valueAt(fields, path) : undefined;
  if (isFields(found) && 'access_token' in found) {
    return { holder: found, accessToken: found.access_token };
  }
  if (path && typeof found === 'string') {
    const parent = valueAt(fields, path.split('.').slice(0, -1).join('.'));
    return { holder: { ...fields, ...(isFields(parent) && parent) }, accessToken: found };
  }
  // Slack nests the first reply, but answers a refresh at the top.
  return { holder: fields, accessToken: fields.access_token };
}

/**
 * Reads a token from a successful reply (RFC 6749, section 5.1), as leniently as real servers
 * need. What a refresh leaves out is taken from `previous`.
 */
export function toToken(
  fields: Fields,
  settings: ReplySettings,
  requestedAt: number,
  previous?: Partial<Token>,
): Token {
  const { holder, accessToken: found } = locate(fields, settings.tokenPath);
  const accessToken = textOf(found);
  if (!accessToken || /\p{Cc}/u.test(accessToken)) {
    const place = settings.tokenPath ? `token at "${settings.tokenPath}"` : 'access_token';
    throw new OAuthFailure('unreadable', `The reply has no usable ${place}.`);
  }
  const type = textOf(holder.token_type) ?? 'bearer';
  const refreshToken = textOf(holder.refresh_token) ?? previous?.refreshToken;
  const expiresIn =
    statedLifetime(holder, requestedAt, refreshToken !== undefined) ??
    settings.assumedLifetimeSeconds ??
    null;
  const kept = (settings.keepReplyFields ?? [])
    .map((path) => [path, valueAt(fields, path) ?? valueAt(holder, path)] as const)
    .filter(([, value]) => value !== undefined)
    .map(([path, value]) => [path, withoutTokens(value, refreshToken)] as const);
  return {
    accessToken,
    tokenType: type.toLowerCase() === 'bearer' ? 'Bearer' : type,
    scope:
      scopeOf(holder.scope, settings.scopeSeparator) ??
      previous?.scope ??
      settings.scopes.join(' '),
    refreshToken,
    expiresIn,
    expiresAt: expiresIn === null ? null : requestedAt + Math.round(expiresIn * 1000),
    // Keycloak sends 0 for a refresh token that never lapses.
    refreshExpiresIn:
      secondsLeft(holder.refresh_token_expires_in ?? holder.refresh_expires_in, requestedAt) ||
      undefined,
    extra: { ...previous?.extra, ...Object.fromEntries(kept) },
  };
}

/** Whether more than the margin is left of a token's life. */
export function isFresh({ expiresAt }: Pick<Token, 'expiresAt'>, marginSeconds: number): boolean {
  return expiresAt === null || expiresAt - Date.now() > marginSeconds * 1000;
}
