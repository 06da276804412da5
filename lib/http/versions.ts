import { anyVersion } from '@/lib/access/stale-edit';
import { BacklotError } from '@/lib/platform/errors';
import { jsonResponse } from './route';

/** The version in `If-Match`. A proxy that compresses may have weakened the tag. */
export function expectedVersion({ headers }: Request): number | undefined {
  const tag = headers.get('if-match')?.trim();
  if (tag === undefined) return undefined;
  if (tag === '*') return anyVersion;
  const version = /^(?:W\/)?"?(\d+)"?$/.exec(tag)?.[1];
  if (version) return Number(version);
  throw new BacklotError('stale', 'stale_edit', 'If-Match is not an ETag that Backlot gave.');
}

/** The same for a request that may create. Null if it must, by `If-None-Match: *`. */
export function versionToReplace(request: Request): number | null | undefined {
  return request.headers.get('if-none-match') === '*' ? null : expectedVersion(request);
}

/** A reply whose `ETag` is its version. */
export function versionedResponse(value: { version: number }, created = false): Response {
  return jsonResponse(value, created ? 201 : 200, { etag: `"${value.version}"` });
}
