import { FlaskConical } from 'lucide-react';
import { notFound } from 'next/navigation';
import { DefinitionPage } from '@/components/realms/definition-page';
import { ResolveSnippets } from '@/components/realms/resolve-snippets';
import { SiteFacts } from '@/components/realms/site/site-facts';
import { Alert } from '@/components/ui/alert';
import { ButtonLink } from '@/components/ui/button';
import { can } from '@/lib/access/actor';
import { canChangeConfig, getConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { siteKind } from '@/lib/realms/kinds/site';
import { normalizeLanguage } from '@/lib/realms/language';
import { readsDefinitions, readsValues } from '@/lib/realms/read-layers';
import { membersSection, settingsSection } from './sections';

export default adminPage(readsDefinitions, async ({ actor, param, query }) => {
  const entry = getConfig(siteKind, actor, param('name'));
  const site = entry.name;
  const language = query.language && (normalizeLanguage(query.language) ?? notFound());
  const context = { site, ...(language && { language }) };
  const editable = canChangeConfig(siteKind, actor, site);
  const seesValues = can(actor, readsValues);
  const seesMembers = can(actor, ['users.manage', 'variables.edit', 'realms.manage']);
  const tryIt = seesValues && (
    <ButtonLink href={`/admin/playground?${new URLSearchParams(context)}`}>
      <FlaskConical /> Try in the playground
    </ButtonLink>
  );
  const aside = (
    <>
      <SiteFacts entry={entry} editable={editable} />
      {seesMembers && (await membersSection(actor, site))}
      {seesValues && <ResolveSnippets context={context} />}
    </>
  );
  return (
    <DefinitionPage {...{ actor, entry, aside }} kind={siteKind} actions={tryIt}>
      {seesValues ? (
        await settingsSection(actor, site, language)
      ) : (
        <Alert>Seeing this site’s settings needs the permission variables.read.</Alert>
      )}
    </DefinitionPage>
  );
});
