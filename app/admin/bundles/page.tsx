import { BundleCard } from '@/components/bundles/bundle-card';
import { NewBundleForm } from '@/components/bundles/new-bundle-form';
import { Page } from '@/components/shell/page';
import { CreateDialog } from '@/components/ui/create-dialog';
import { bundleKind } from '@/lib/bundles/bundle-kind';
import { summarizeBundles } from '@/lib/bundles/preview/summaries';
import { bundleReaders } from '@/lib/bundles/readers';
import { canChangeConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';

export default adminPage(bundleReaders, async ({ actor }) => {
  const bundles = await summarizeBundles(actor);
  const create = canChangeConfig(bundleKind, actor) && (
    <CreateDialog size="sm" title="New bundle">
      <NewBundleForm bundles={bundles.map(({ entry }) => entry)} />
    </CreateDialog>
  );
  return (
    <Page
      title="Bundles"
      description="A bundle is one name that displays any file properly, by its mimetype."
      actions={create}
    >
      <ul className="space-y-3">
        {bundles.map((bundle) => (
          <BundleCard key={bundle.entry.name} {...bundle} />
        ))}
      </ul>
    </Page>
  );
});
