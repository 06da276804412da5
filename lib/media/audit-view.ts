import { can, canUseSite, type Actor } from '@/lib/access/actor';
import { withhold, type AuditEntry } from '@/lib/access/audit';
import { readMedia } from './file-access';
import { schemeOf } from './uri';
import { isPrivateUri } from './wrappers/registry';

/** The log tells no more of a file or an entity than the library would. */
export function viewMediaEntry(actor: Actor, entry: AuditEntry): AuditEntry {
  if (entry.kind !== 'file' && entry.kind !== 'entity') return entry;
  if (entry.kind === 'file' && isPrivateUri(entry.name) && !can(actor, 'media.private')) {
    return { ...withhold(entry, () => false), name: `${schemeOf(entry.name)}://…` };
  }
  // The entry of a move is the new site's, but its `before` is the old one's.
  return withhold(
    entry,
    (values) =>
      can(actor, readMedia) && canUseSite(actor, (values as { site: string | null }).site),
  );
}
