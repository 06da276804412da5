import { can, type Actor } from '@/lib/access/actor';
import { auditPageQuery, findAuditEntries, withhold, type AuditEntry } from '@/lib/access/audit';
import { guarded } from '@/lib/access/guarded';
import { canReadConfig, requireChangeConfig } from '@/lib/config/read-config';
import { findKind, requireKind } from '@/lib/config/registry';
import { line, type Page } from '@/lib/platform/schemas';
import { describeEntry, type DescribedEntry } from './describe-entry';

/** A document's past is for those who may read the document. */
export function viewConfigEntry(actor: Actor, entry: AuditEntry): AuditEntry {
  const kind = findKind(entry.kind);
  return kind ? withhold(entry, () => canReadConfig(kind, actor, entry.name)) : entry;
}

/** For those who may change the document, and for readers of both it and the audit log. */
export const listHistory = guarded({
  permission: 'signed-in',
  input: auditPageQuery.extend({ kind: line(100), name: line(1000) }),
  async run(actor, { kind: kindName, name, ...page }): Promise<Page<DescribedEntry>> {
    const kind = requireKind(kindName);
    if (!can(actor, 'audit.read') || !canReadConfig(kind, actor, name)) {
      requireChangeConfig(kind, actor, name);
    }
    const { items, nextCursor } = await findAuditEntries(actor, { kind: kindName, name }, page);
    return { items: items.map(describeEntry), nextCursor };
  },
});
