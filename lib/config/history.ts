import { z } from 'zod';
import { can, requireChangeSite, type Actor } from '@/lib/access/actor';
import {
  auditPageQuery,
  findAuditEntries,
  toAuditEntry,
  withhold,
  type AuditEntry,
} from '@/lib/access/audit';
import { guarded } from '@/lib/access/guarded';
import { db } from '@/lib/platform/database/db';
import { invalid, notFound } from '@/lib/platform/errors';
import { line } from '@/lib/platform/schemas';
import { canReadConfig, requireChangeConfig } from './read-config';
import { findKind, requireKind } from './registry';
import { saveConfig } from './save-config';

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

/** Saves one side of a history entry as a new change, under all the checks of an edit. */
export const restoreConfig = guarded({
  permission: 'signed-in',
  input: z.strictObject({
    id: z
      .number()
      .int()
      .min(1)
      .max(2 ** 31 - 1),
    side: z
      .enum(['before', 'after'])
      .optional()
      .describe('By default the result of the change, or for a deletion what was deleted.'),
  }),
  async run(actor, { id, side }): Promise<{ kind: string; name: string; version: number }> {
    const row = await db().auditEntry.findUnique({ where: { id } });
    const kind = row && findKind(row.kind);
    if (!row || !kind) throw notFound('history entry', String(id));
    requireChangeConfig(kind, actor, row.name);
    requireChangeSite(actor, row.site);
    const entry = toAuditEntry(row);
    const data = side ? entry[side] : (entry.after ?? entry.before);
    if (data === null) throw invalid('side', 'That side of the change holds nothing to restore.');
    const saved = await saveConfig(kind, actor, { name: row.name, data }, 'restored');
    return { kind: kind.kind, name: row.name, version: saved.entry.version };
  },
});
