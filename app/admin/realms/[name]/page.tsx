import { Grid3x3 } from 'lucide-react';
import { notFound } from 'next/navigation';
import { AddKey } from '@/app/admin/realms/add-key';
import { DefinitionPage } from '@/components/realms/definition-page';
import { KeyList } from '@/components/realms/realm/key-list';
import { RealmForm } from '@/components/realms/realm/realm-form';
import { ResolveSnippets } from '@/components/realms/resolve-snippets';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { can } from '@/lib/access/actor';
import { getConfig, whyReadOnly } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { contextFromQuery, listVariables } from '@/lib/realms/context';
import { contextOfKey } from '@/lib/realms/keys';
import { realmKind } from '@/lib/realms/kinds/realm';
import { browseKeys, describeStack } from '@/lib/realms/overview/realms';
import { readsDefinitions, readsValues } from '@/lib/realms/read-layers';

export default adminPage(readsDefinitions, async ({ actor, param, query, site }) => {
  const entry = getConfig(realmKind, actor, param('name'));
  const stack = describeStack(actor);
  const realm = stack.find(({ name }) => name === entry.name) ?? notFound();
  const { name, union, axes, someKeys, closed } = realm;
  const found = can(actor, readsValues) && (await browseKeys(actor, { ...query, realm: name }));

  const example = contextFromQuery({
    site: site ?? actor.sites?.[0],
    ...contextOfKey(axes, someKeys[0] ?? ''),
  });
  const matrix = found && !closed && (
    <ButtonLink href={`/admin/matrix?realm=${name}`}>
      <Grid3x3 /> Matrix
    </ButtonLink>
  );
  const none = closed
    ? 'Its keys are shared by all sites, and your access is limited to some.'
    : `No keys yet. ${name === 'site' ? 'Each site that you add becomes one.' : 'A key holds the overrides for one choice, such as one country.'}`;
  return (
    <DefinitionPage
      {...{ actor, entry }}
      kind={realmKind}
      description={
        union &&
        `The union of ${new Intl.ListFormat('en-GB').format(union)}: active only while every member is.`
      }
      actions={matrix}
      aside={<ResolveSnippets context={example} />}
    >
      {found && (
        <KeyList
          realm={name}
          {...{ found, none }}
          searching={Boolean(query.q)}
          action={<AddKey actor={actor} realm={realm} />}
        />
      )}
      <Card title="Definition">
        <RealmForm
          {...{ entry, stack }}
          variables={listVariables()}
          readOnly={whyReadOnly(realmKind, actor, name)}
        />
      </Card>
    </DefinitionPage>
  );
});
