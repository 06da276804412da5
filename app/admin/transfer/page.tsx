import { Page } from '@/components/shell/page';
import { ExportCard } from '@/components/transfer/export-card';
import { ImportCard } from '@/components/transfer/import-card';
import { OldSiteCard } from '@/components/transfer/old-site-card';
import { cn } from '@/components/ui/cn';
import { canReadConfig } from '@/lib/config/read-config';
import { allKinds } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';
import { adminPage } from '@/lib/http/page';
import { settings } from '@/lib/platform/settings';
import { drupalKeys } from '@/lib/transfer/drupal/drupal-keys';

export default adminPage(
  ['styles.manage', 'bundles.manage', 'realms.manage', 'oauth.manage'],
  ({ actor }) => {
    const kinds = allKinds().map((kind) => {
      const names = [...snapshot(kind).keys()];
      const count = names.filter((name) => canReadConfig(kind, actor, name)).length;
      return { kind: kind.kind, noun: kind.noun, count, isWhole: count === names.length };
    });
    // A site's manager has no command line and sets no environment.
    const isOperator = actor.sites === null;
    return (
      <Page
        title="Import and export"
        description="Carry configuration between instances, keep it in version control, or bring it from Drupal."
      >
        <ImportCard nouns={Object.fromEntries(kinds.map(({ kind, noun }) => [kind, noun]))} />
        <div className={cn('grid gap-5', isOperator && 'xl:grid-cols-2')}>
          <ExportCard url={settings().url} kinds={kinds} />
          {isOperator && <OldSiteCard servesOldUrls={drupalKeys().length > 0} />}
        </div>
      </Page>
    );
  },
);
