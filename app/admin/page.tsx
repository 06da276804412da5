import { AuditSentence } from '@/components/access/audit-list';
import { Attention, type Concern } from '@/components/home/attention';
import { CacheUse } from '@/components/home/cache-use';
import { FirstSteps, type Step } from '@/components/home/first-steps';
import { Totals } from '@/components/home/totals';
import { Page } from '@/components/shell/page';
import { isShownTo, sectionAt } from '@/components/shell/navigation';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { can, type Actor } from '@/lib/access/actor';
import { listAudit } from '@/lib/access/audit';
import { describeEntry } from '@/lib/config/history/describe-entry';
import { indexConfig } from '@/lib/config/index-config';
import { canChangeConfig } from '@/lib/config/read-config';
import { snapshot } from '@/lib/config/snapshot';
import { adminPage } from '@/lib/http/page';
import { getCacheUsage, listFailingStyles } from '@/lib/images/styles/style-health';
import { styleKind } from '@/lib/images/styles/style-kind';
import { listFiles } from '@/lib/media/list-files';
import { clientsNeedingAttention } from '@/lib/oauth/health';
import { siteKind } from '@/lib/realms/kinds/site';
import { variableKind } from '@/lib/realms/kinds/variable';
import { showEntry } from './audit/show-entry';

/** Empty for someone who could not take them. */
async function firstSteps(actor: Actor): Promise<Step[]> {
  const configures = canChangeConfig(styleKind, actor) && canChangeConfig(siteKind, actor);
  if (!configures || !can(actor, 'media.manage')) return [];
  return [
    {
      title: 'Upload a photo',
      text: 'The library holds your files, and links to YouTube, Vimeo and Flickr.',
      action: 'Open the library',
      href: '/admin/media',
      done: (await listFiles(actor, { limit: 1 })).items.length > 0,
    },
    {
      title: 'Build an image style',
      text: 'Chain effects such as crop, watermark and caption, and watch the preview follow.',
      action: 'Create a style',
      href: '/admin/styles?new=1',
      done: [...snapshot(styleKind).values()].some(({ state }) => state !== 'default'),
    },
    {
      title: 'Add your sites',
      text: 'Each site gets its own settings, watermark and credentials, from one configuration.',
      action: 'Add a site',
      href: '/admin/sites?new=1',
      done: snapshot(siteKind).size > 0,
    },
  ];
}

async function findConcerns(actor: Actor, site?: string): Promise<Concern[]> {
  const clients = await clientsNeedingAttention(actor, site);
  const styles = can(actor, 'styles.manage') ? await listFailingStyles(actor) : [];
  return [
    ...clients.map((client) => ({ ...client, noun: 'OAuth2 client' })),
    ...styles.map((style) => ({ ...style, noun: 'Image style', href: styleKind.href(style.name) })),
  ];
}

function countConfiguration(actor: Actor): [string, number][] {
  const index = indexConfig(actor);
  // A site's manager sees every variable in the list, but may open none.
  const count = (href: string): number =>
    href === '/admin/variables'
      ? snapshot(variableKind).size
      : index.filter((entry) => entry.href.startsWith(href)).length;
  return ['styles', 'bundles', 'sites', 'variables', 'oauth-clients']
    .flatMap((name) => sectionAt(`/admin/${name}`) ?? [])
    .filter((section) => isShownTo(actor, section))
    .map(({ href }) => [href, count(href)]);
}

export default adminPage('signed-in', async ({ actor, site: chosen }) => {
  const site = chosen ?? undefined;
  const recent = can(actor, 'audit.read') ? (await listAudit(actor, { site, limit: 8 })).items : [];
  const wholeLog = (
    <ButtonLink href="/admin/audit" size="sm" variant="ghost">
      See all
    </ButtonLink>
  );
  return (
    <Page title="Home">
      <FirstSteps steps={await firstSteps(actor)} />
      <Totals totals={countConfiguration(actor)} />
      {can(actor, ['styles.manage', 'oauth.manage']) && (
        <div className="flex flex-wrap gap-5 *:grow *:basis-64 *:first:grow-[8] *:first:basis-96">
          <Attention concerns={await findConcerns(actor, site)} />
          {can(actor, 'styles.manage') && <CacheUse usage={await getCacheUsage(actor)} />}
        </div>
      )}
      {recent.length > 0 && (
        <Card flush title="Recent activity" actions={wholeLog}>
          <ol className="divide-y">
            {recent.map((entry) => (
              <li key={entry.id} className="px-4 py-2.5">
                <AuditSentence entry={showEntry(actor, describeEntry(entry))} />
              </li>
            ))}
          </ol>
        </Card>
      )}
    </Page>
  );
});
