import { ScrollText } from 'lucide-react';
import { AuditFilters } from '@/components/access/audit-filters';
import { AuditList } from '@/components/access/audit-list';
import { Page } from '@/components/shell/page';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { listAuditKinds } from '@/lib/access/audit';
import { searchAudit } from '@/lib/config/history/search-audit';
import { adminPage } from '@/lib/http/page';
import { nounOf, showEntry } from './show-entry';

export default adminPage('audit.read', async ({ actor, query, site }) => {
  const { kind, name, q, actorId, cursor } = query;
  const filters = { kind, name, q, actorId };
  const log = await searchAudit(actor, { ...filters, cursor, site: site ?? undefined, limit: 50 });
  // A link may name a kind that the log does not hold yet.
  const kinds = [...new Set([...(await listAuditKinds(actor)), ...(kind ? [kind] : [])])]
    .map((value) => ({ value, label: nounOf(value).replace(/^./, (first) => first.toUpperCase()) }))
    .sort((a, b) => a.label.localeCompare(b.label, 'en'));
  const filtered = Boolean(kind ?? name ?? q ?? actorId ?? cursor);
  const older = log.nextCursor && {
    pathname: '/admin/audit',
    query: { ...query, cursor: log.nextCursor },
  };
  return (
    <Page
      title="Audit log"
      description={`Who changed what${site ? ` on ${site}` : ''}, and when. Secrets are never recorded, so a change to one cannot be undone.`}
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
        <AuditList entries={log.items.map((entry) => showEntry(actor, entry))} />
      ) : (
        <EmptyState
          icon={<ScrollText />}
          title={
            filtered
              ? `Nothing matches${older ? ' among the newer entries' : ''}`
              : 'Nothing has happened yet'
          }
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
