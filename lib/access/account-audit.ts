import { can, type Actor, type Grant } from './actor';
import { withhold, type AuditEntry } from './audit';
import { homeSite } from './grants';
import { recordAudit, type AuditEvent } from './record-audit';

type Facts = Pick<Grant, 'sites'>;

/** Records a change to a user or a key, in a site's log only if it was that site's throughout. */
export function recordAccountChange(
  actor: Actor,
  event: Omit<AuditEvent, 'site'> & { before?: Facts; after?: Facts },
): Promise<void> {
  const sites = [event.before, event.after].flatMap((side) => (side ? [homeSite(side.sites)] : []));
  return recordAudit(actor, { ...event, site: new Set(sites).size === 1 ? sites[0] : null });
}

/** Who holds which permissions is for those who manage users. */
export function viewAccountEntry(actor: Actor, entry: AuditEntry): AuditEntry {
  if (!['user', 'role', 'api-key'].includes(entry.kind)) return entry;
  return withhold(entry, () => can(actor, 'users.manage'));
}
