import type { ShownEntry } from '@/components/access/audit-list';
import type { AuditEntry } from '@/lib/access/audit';
import { findKind } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';

export function showEntry(entry: AuditEntry): ShownEntry {
  const kind = findKind(entry.kind);
  return {
    ...entry,
    noun: kind?.noun ?? entry.kind.replaceAll('-', ' ').replace(/^api /, 'API '),
    href: kind && snapshot(kind).has(entry.name) ? kind.href(entry.name) : undefined,
  };
}
