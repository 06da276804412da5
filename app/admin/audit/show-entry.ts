import type { ShownEntry } from '@/components/access/audit-list';
import type { AuditEntry } from '@/lib/access/audit';
import { findKind } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';

/** What the interface calls a kind of entry. */
export function nounOf(kind: string): string {
  const words = kind.replaceAll('-', ' ');
  return findKind(kind)?.noun ?? words.replace(/^api /, 'API ').replace(/^oauth /, 'OAuth2 ');
}

export function showEntry(entry: AuditEntry): ShownEntry {
  const kind = findKind(entry.kind);
  return {
    ...entry,
    // Its action names the secret: "stored a new password for crm".
    noun: entry.kind === 'oauth-secret' ? '' : nounOf(entry.kind),
    href: kind && snapshot(kind).has(entry.name) ? kind.href(entry.name) : undefined,
  };
}
