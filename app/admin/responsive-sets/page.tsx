import { MonitorSmartphone } from 'lucide-react';
import { NewSetForm } from '@/components/bundles/new-set-form';
import { SetTable } from '@/components/bundles/set-table';
import { Page } from '@/components/shell/page';
import { CreateDialog, CreateLink } from '@/components/ui/create-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { summarizeSets } from '@/lib/bundles/preview/summaries';
import { bundleReaders } from '@/lib/bundles/readers';
import { responsiveSetKind } from '@/lib/bundles/responsive-set-kind';
import { canChangeConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { styleOptions } from './style-options';

const idea =
  'A responsive set offers one image in several styles, so that each screen fetches the one that suits it.';

export default adminPage(bundleReaders, async ({ actor }) => {
  const sets = await summarizeSets(actor);
  const canCreate = canChangeConfig(responsiveSetKind, actor);
  const create = canCreate && (
    <CreateDialog size="sm" title="New responsive set">
      <NewSetForm styles={styleOptions(actor)} />
    </CreateDialog>
  );
  const first = canCreate && (
    <CreateLink page="/admin/responsive-sets" label="New responsive set" />
  );
  return (
    <Page title="Responsive sets" description={sets.length > 0 && idea} actions={create}>
      {sets.length > 0 ? (
        <SetTable sets={sets} />
      ) : (
        <EmptyState icon={<MonitorSmartphone />} title="No responsive sets yet" action={first}>
          {idea}
        </EmptyState>
      )}
    </Page>
  );
});
