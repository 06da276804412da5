import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { restoreConfigAction } from '@/app/admin/config-actions';
import { AuditFilters } from '@/components/access/audit-filters';
import { AuditList } from '@/components/access/audit-list';
import { Page } from '@/components/shell/page';
import { Button, ButtonLink } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import type { Actor } from '@/lib/access/actor';
import { listAudit, listAuditKinds, type AuditEntry } from '@/lib/access/audit';
import { canChangeConfig } from '@/lib/config/read-config';
import { findKind } from '@/lib/config/registry';
import { findRestorer } from '@/lib/config/restorers';
import { newestAuditId } from '@/lib/config/unseen-changes';
import { adminPage } from '@/lib/http/page';
import { nounOf, showEntry } from './show-entry';

/** What undoing the entry would do, where it is on offer. */
function undoEffect(actor: Actor, entry: AuditEntry): string | undefined {
  if (entry.before === null) return undefined;
  const kind = findKind(entry.kind);
  if (kind && canChangeConfig(kind, actor, entry.name)) {
    const saved = `The whole ${kind.noun} is saved as it stood before this change.`;
    return entry.after === null
      ? `${saved} Whatever was deleted with it has entries of its own, to restore next.`
      : `${saved} Later changes stay in its history.`;
  }
  const restorer = findRestorer(entry.kind);
  return restorer?.offersUndo(actor, entry) ? restorer.effect : undefined;
}

function undoButton(actor: Actor, entry: AuditEntry, seen: number): ReactNode {
  const effect = undoEffect(actor, entry);
  if (!effect) return null;
  return (
    <ConfirmDialog
      harmless
      trigger={<Button size="sm">Restore what was before</Button>}
      title={`Restore ${entry.name}?`}
      description={effect}
      confirm="Restore"
      action={restoreConfigAction.bind(null, { id: entry.id, side: 'before', seen })}
      success={`Restored ${entry.name}`}
    />
  );
}

function aboutUndoing(actor: Actor, entry: AuditEntry, seen: number): ReactNode {
  const loss = findRestorer(entry.kind)?.loss?.(entry);
  return (
    <>
      {loss && <p className="text-muted text-xs">{loss}</p>}
      {undoButton(actor, entry, seen)}
    </>
  );
}

export default adminPage('audit.read', async ({ actor, query, site }) => {
  const { kind, name, actorId, cursor } = query;
  const filters = { kind, name, actorId };
  const seen = await newestAuditId();
  const log = await listAudit(actor, { ...filters, cursor, site: site ?? undefined, limit: 50 });
  // A link may name a kind that the log does not hold yet.
  const kinds = [...new Set([...(await listAuditKinds(actor)), ...(kind ? [kind] : [])])]
    .map((value) => ({ value, label: nounOf(value).replace(/^./, (first) => first.toUpperCase()) }))
    .sort((a, b) => a.label.localeCompare(b.label, 'en'));
  const filtered = Boolean(kind ?? name ?? actorId ?? cursor);
  const older = log.nextCursor && {
    pathname: '/admin/audit',
    query: { ...query, cursor: log.nextCursor },
  };
  return (
    <Page
      title="Audit log"
      description={`Who changed what${site ? ` on ${site}` : ''}, and when. Open an entry to restore what was before. Secrets are never recorded, so they cannot be restored.`}
    >
      <div className="flex flex-wrap gap-2">
        <AuditFilters kinds={kinds} {...filters} />
        {filtered && (
          <ButtonLink href="/admin/audit" variant="ghost">
            Show everything
          </ButtonLink>
        )}
      </div>
      {log.items.length > 0 ? (
        <AuditList
          entries={log.items.map(showEntry)}
          actionsOf={(entry) => aboutUndoing(actor, entry, seen)}
        />
      ) : (
        <EmptyState
          icon={<ScrollText />}
          title={filtered ? 'Nothing matches' : 'Nothing has happened yet'}
        >
          {site && !actor.sites
            ? `The site switcher narrows the log to ${site}. Choose all sites to see the rest.`
            : 'Each change appears here with its values before and after.'}
        </EmptyState>
      )}
      {older && (
        <ButtonLink href={older} className="self-center">
          Older entries
        </ButtonLink>
      )}
    </Page>
  );
});
