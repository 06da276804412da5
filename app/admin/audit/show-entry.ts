import type { ShownEntry } from '@/components/access/audit-list';
import type { Actor } from '@/lib/access/actor';
import type { DescribedEntry } from '@/lib/config/history/describe-entry';
import { offersUndo } from '@/lib/config/history/restore-entry';
import { findRestorer } from '@/lib/config/history/restorers';
import { findKind } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';

/** What the interface calls a kind of entry. */
export function nounOf(kind: string): string {
  if (kind === 'layer') return 'settings';
  const words = kind.replaceAll('-', ' ');
  return findKind(kind)?.noun ?? words.replace(/^api /, 'API ').replace(/^oauth /, 'OAuth2 ');
}

export function showEntry(actor: Actor, entry: DescribedEntry): ShownEntry {
  const kind = findKind(entry.kind);
  return {
    ...entry,
    // Its action names the secret: "stored a new password for crm".
    noun:
      entry.kind === 'oauth-secret'
        ? ''
        : entry.kind === 'layer'
          ? 'the settings of'
          : nounOf(entry.kind),
    canUndo: offersUndo(actor, entry),
    loss: findRestorer(entry.kind)?.loss?.(entry),
    href: kind && snapshot(kind).has(entry.name) ? kind.href(entry.name) : undefined,
  };
}
