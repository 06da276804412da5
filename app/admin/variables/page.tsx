import { BrowseSearch, Pager } from '@/components/realms/browse-controls';
import { NoVariables } from '@/components/realms/no-variables';
import { VariableForm } from '@/components/realms/variable/variable-form';
import { VariableTable } from '@/components/realms/variable/variable-table';
import { Page } from '@/components/shell/page';
import { CreateDialog } from '@/components/ui/create-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { canChangeConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { variableKind } from '@/lib/realms/kinds/variable';
import { browseVariables, variableGroups } from '@/lib/realms/overview/variables';

export default adminPage(browseVariables.permission, async ({ actor, query }) => {
  const found = await browseVariables(actor, query);
  const canCreate = canChangeConfig(variableKind, actor);
  const create = canCreate && (
    <CreateDialog title="New variable">
      <VariableForm groups={variableGroups()} />
    </CreateDialog>
  );
  const description = actor.sites
    ? 'The settings that all sites share. Your site’s values are on its page.'
    : 'Typed settings with a default, which sites, languages and other realms override.';
  return (
    <Page title="Variables" description={description} actions={create}>
      {(query.q || found.total > 10) && <BrowseSearch label="Search variables" />}
      {found.total > 0 && <VariableTable variables={found.items} />}
      {found.total === 0 &&
        (query.q ? (
          <EmptyState title="No variable matches" />
        ) : (
          <NoVariables canCreate={canCreate} />
        ))}
      <Pager found={found} noun="variable" />
    </Page>
  );
});
