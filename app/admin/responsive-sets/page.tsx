import { MonitorSmartphone } from 'lucide-react';
import { NewSet } from '@/components/bundles/new-set';
import { SetTable } from '@/components/bundles/set-table';
import { Page } from '@/components/shell/page';
import { EmptyState } from '@/components/ui/empty-state';
import { summarizeSets } from '@/lib/bundles/preview/summaries';
import { bundleReaders } from '@/lib/bundles/readers';
import { responsiveSetKind } from '@/lib/bundles/responsive-set-kind';
import { canChangeConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { styleOptions } from './style-options';

const idea =
  'A responsive set offers one image in several styles, so that each screen fetches the one that suits it.';

export default adminPage(bundleReaders, async ({ actor, query }) => {
  const sets = await summarizeSets(actor);
  const create = canChangeConfig(responsiveSetKind, actor) && (
    <NewSet styles={styleOptions(actor)} defaultOpen={Boolean(query.new)} />
  );
  return sets.length > 0 ? (
    <Page title="Responsive sets" description={idea} actions={create}>
      <SetTable sets={sets} />
    </Page>
  ) : (
    <Page title="Responsive sets">
      <EmptyState icon={<MonitorSmartphone />} title="No responsive sets yet" action={create}>
        {idea}
      </EmptyState>
    </Page>
  );
});
