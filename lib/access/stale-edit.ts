import { BacklotError } from '@/lib/platform/errors';

/** As the expected version: whichever is stored, so long as one is. */
export const anyVersion = -1;

/** As the expected version: that nothing is stored. */
export const noVersion = -2;

/** Refuses an edit made from an older version than the stored one. No version means "overwrite". */
export function requireFresh(what: string, expected: number | undefined, actual?: number): void {
  if (expected === undefined || expected === actual) return;
  if (expected === anyVersion && actual !== undefined) return;
  if (expected === noVersion && actual === undefined) return;
  const happened = actual === undefined ? 'deleted' : 'changed';
  const detail = `Someone ${happened} ${what} after you opened it. Reload to see what they did.`;
  throw new BacklotError('stale', 'stale_edit', detail, {
    extra: { currentVersion: actual ?? null },
  });
}

/** For something that had to be new, and is not. `path` is the field that holds its name. */
export function nameTaken(message: string, path = 'name'): BacklotError {
  return new BacklotError('stale', 'name_taken', message, { errors: [{ path, message }] });
}
