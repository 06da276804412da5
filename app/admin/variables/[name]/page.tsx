import { UsageList } from '@/components/config/usage-list';
import { DefinitionPage } from '@/components/realms/definition-page';
import { ResolveSnippets } from '@/components/realms/resolve-snippets';
import { OverrideList } from '@/components/realms/variable/override-list';
import { VariableForm } from '@/components/realms/variable/variable-form';
import { Code } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { can } from '@/lib/access/actor';
import { getConfig, whyReadOnly } from '@/lib/config/read-config';
import { listUsages } from '@/lib/config/usages';
import { adminPage } from '@/lib/http/page';
import { variableKind } from '@/lib/realms/kinds/variable';
import { browseOverrides, variableGroups } from '@/lib/realms/overview/variables';
import { readsDefinitions, readsValues } from '@/lib/realms/read-layers';

export default adminPage(readsDefinitions, async ({ actor, param, query, site }) => {
  const entry = getConfig(variableKind, actor, param('name'));
  const { name: variable, data } = entry;
  const usages = listUsages(actor, { kind: 'variable', name: variable });
  const found = can(actor, readsValues) && (await browseOverrides(actor, { ...query, variable }));
  const inStyles = (
    <>
      A style’s text, colour, font and file fields take <Code>[var:{variable}]</Code>.
    </>
  );
  const aside = (
    <>
      <ResolveSnippets context={site ? { site } : {}} variable={variable} />
      <Card title="In image styles" description={inStyles}>
        {usages.length > 0 && <UsageList usages={usages} />}
      </Card>
    </>
  );
  return (
    <DefinitionPage {...{ actor, entry, aside }} kind={variableKind}>
      <Card title="Definition">
        <VariableForm
          entry={entry}
          groups={variableGroups()}
          readOnly={whyReadOnly(variableKind, actor, variable)}
        />
      </Card>
      {found && (
        <OverrideList
          rule={{ type: data.type, options: data.options }}
          found={found}
          searching={Boolean(query.q)}
        />
      )}
    </DefinitionPage>
  );
});
