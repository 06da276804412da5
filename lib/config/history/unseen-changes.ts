import { z } from 'zod';
import { db } from '@/lib/platform/database/db';
import { BacklotError } from '@/lib/platform/errors';

// What `If-Match` does for an edit, for a restore or an import, which start from no one version.

export const auditId = z
  .number()
  .int()
  .min(0)
  .max(2 ** 31 - 1);

/** The id of the audit log's newest entry. Writes take turns, so any later change has a higher one. */
export async function newestAuditId(): Promise<number> {
  return (await db().auditEntry.aggregate({ _max: { id: true } }))._max.id ?? 0;
}

/**
 * Refuses if the log has an entry after `seen` about one of these. Without `seen`, it does not. Call
 * it in the transaction that writes, or a change in between would be lost.
 */
export async function requireUnchangedSince(
  seen: number | undefined,
  things: readonly { kind: string; name: string }[],
  advice = 'Reload to see what they did.',
): Promise<void> {
  if (seen === undefined) return;
  const [only, ...more] = things;
  const narrowed = only && more.length === 0 && { kind: only.kind, name: only.name };
  const later = await db().auditEntry.groupBy({
    by: ['kind', 'name'],
    where: { id: { gt: seen }, ...narrowed },
  });
  const changed = new Set(later.map(({ kind, name }) => `${kind} ${name}`));
  const thing = things.find(({ kind, name }) => changed.has(`${kind} ${name}`));
  if (!thing) return;
  const detail = `Someone has changed "${thing.name}" in the meantime, so nothing was saved. ${advice}`;
  throw new BacklotError('stale', 'stale_edit', detail);
}
