import { BacklotError } from '@/lib/platform/errors';

/** Refuses an edit made from an older version than the stored one. No version means "overwrite". */
export function requireFresh(what: string, expected: number | undefined, actual?: number): void {
  if (expected === undefined || expected === actual) return;
  const happened = actual === undefined ? 'deleted' : 'changed';
  const detail = `Someone ${happened} ${what} after you opened it. Reload to see what they did.`;
  throw new BacklotError('stale', 'stale_edit', detail);
}
