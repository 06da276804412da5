import { Globe } from 'lucide-react';
import { BrowseSearch, Pager } from '@/components/realms/browse-controls';
import { SiteForm } from '@/components/realms/site/site-form';
import { SiteTable } from '@/components/realms/site/site-table';
import { Page } from '@/components/shell/page';
import { CreateDialog, CreateLink } from '@/components/ui/create-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { canChangeConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { siteKind } from '@/lib/realms/kinds/site';
import { browseSites } from '@/lib/realms/overview/sites';

export default adminPage(browseSites.permission, async ({ actor, query }) => {
  const found = await browseSites(actor, query);
  const canCreate = canChangeConfig(siteKind, actor);
  const create = canCreate && (
    <CreateDialog title="New site">
      <SiteForm />
    </CreateDialog>
  );
  const first = canCreate && <CreateLink page="/admin/sites" label="New site" />;
  return (
    <Page
      title="Sites"
      description="Each has its own hosts, languages, settings and members."
      actions={create}
    >
      {(query.q || found.total > 10) && <BrowseSearch label="Search by name or host" />}
      {found.total > 0 && <SiteTable sites={found.items} />}
      {found.total === 0 && query.q && <EmptyState title="No site matches" />}
      {found.total === 0 && !query.q && (
        <EmptyState icon={<Globe />} title="No sites yet" action={first}>
          A site is one of your front ends. Backlot knows it by its host, and gives it its own
          settings, files and credentials.
        </EmptyState>
      )}
      <Pager found={found} noun="site" />
    </Page>
  );
});
