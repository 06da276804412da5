import { z } from 'zod';
import { can, requireChangeSite, requirePermission, type Actor } from '@/lib/access/actor';
import {
  auditPageQuery,
  findAuditEntries,
  toAuditEntry,
  viewAuditEntry,
  withhold,
  type AuditEntry,
} from '@/lib/access/audit';
import { guarded } from '@/lib/access/guarded';
import { db } from '@/lib/platform/database/db';
import { BacklotError, forbidden, invalid, notFound } from '@/lib/platform/errors';
import { line } from '@/lib/platform/schemas';
import { transaction } from '@/lib/platform/transaction';
import type { ConfigKind } from './kind';
import { canReadConfig, requireChangeConfig } from './read-config';
import { findKind, requireKind } from './registry';
import { findRestorer } from './restorers';
import { saveConfig } from './save-config';
import { auditId, requireUnchangedSince } from './unseen-changes';

/** A document's past is for those who may read the document. */
export function viewConfigEntry(actor: Actor, entry: AuditEntry): AuditEntry {
  const kind = findKind(entry.kind);
  return kind ? withhold(entry, () => canReadConfig(kind, actor, entry.name)) : entry;
}

/** For those who may change the document, and for readers of both it and the audit log. */
export const listHistory = guarded({
  permission: 'signed-in',
  input: auditPageQuery.extend({ kind: line(100), name: line(1000) }),
  run(actor, { kind: kindName, name, ...page }) {
    const kind = requireKind(kindName);
    if (!can(actor, 'audit.read') || !canReadConfig(kind, actor, name)) {
      requireChangeConfig(kind, actor, name);
    }
    return findAuditEntries(actor, { kind: kindName, name }, page);
  },
});

type Side = 'before' | 'after';

interface Choice {
  side: Side;
  seen?: number;
}

function valuesOf(entry: AuditEntry, side: Side): unknown {
  if (entry[side] !== null) return entry[side];
  if (entry.withheld) throw forbidden('That side of the change is outside your access.');
  throw invalid('side', 'That side of the change holds nothing to restore.');
}

async function restoreDocument(
  kind: ConfigKind,
  actor: Actor,
  entry: AuditEntry,
  { side, seen }: Choice,
): Promise<{ version: number }> {
  requireChangeConfig(kind, actor, entry.name);
  requireChangeSite(actor, entry.site);
  const input = { name: entry.name, data: valuesOf(entry, side) };
  return transaction(async () => {
    await requireUnchangedSince(seen, [entry]);
    return (await saveConfig(kind, actor, input, 'restored')).entry;
  });
}

/** Restoring shows the values, and these have no history but the audit log, so its rules apply. */
async function restoreOther(
  actor: Actor,
  entry: AuditEntry,
  { side, seen }: Choice,
): Promise<{ version: number }> {
  requirePermission(actor, 'audit.read');
  requireChangeSite(actor, entry.site);
  const restorer = findRestorer(entry.kind);
  if (!restorer) {
    const detail =
      'This entry holds nothing that can be restored. Secrets and tokens are never kept in the log.';
    throw new BacklotError('conflict', 'not_restorable', detail);
  }
  const shown = viewAuditEntry(actor, entry);
  const values = valuesOf(shown, side);
  await requireUnchangedSince(seen, [entry]);
  return restorer.restore(actor, shown, values);
}

/** Saves one side of a history entry as a new change, under all the checks of an edit. */
export const restoreEntry = guarded({
  permission: 'signed-in',
  input: z.strictObject({
    id: auditId.min(1),
    side: z
      .enum(['before', 'after'])
      .optional()
      .describe('By default the result of the change, or for a deletion what was deleted.'),
    seen: auditId
      .optional()
      .describe('The newest entry that you have seen. A later one about the same thing is a 412.'),
  }),
  async run(actor, { id, side, seen }): Promise<{ kind: string; name: string; version: number }> {
    const row = await db().auditEntry.findUnique({ where: { id } });
    if (!row) throw notFound('history entry', String(id));
    const entry = toAuditEntry(row);
    const chosen = { side: side ?? (entry.after === null ? 'before' : 'after'), seen };
    const kind = findKind(row.kind);
    const { version } = await (kind
      ? restoreDocument(kind, actor, entry, chosen)
      : restoreOther(actor, entry, chosen));
    return { kind: row.kind, name: row.name, version };
  },
});
