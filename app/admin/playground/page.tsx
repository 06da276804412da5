import { NoVariables } from '@/components/realms/no-variables';
import { Playground } from '@/components/realms/playground/playground';
import { Page } from '@/components/shell/page';
import { canChangeConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { contextFromQuery, listVariables } from '@/lib/realms/context';
import { variableKind } from '@/lib/realms/kinds/variable';
import { describeStack } from '@/lib/realms/overview/realms';
import { readsValues } from '@/lib/realms/read-layers';

export default adminPage(readsValues, ({ actor, query: { host, ...query }, site }) => {
  const variables = listVariables();
  const initial =
    host && !query.site
      ? { ...contextFromQuery(query), host }
      : contextFromQuery({ site: site ?? actor.sites?.[0], ...query });
  return (
    <Page
      title="Playground"
      description="Pick a context or type a host, and see what an app would get, and why."
    >
      {variables.length === 0 ? (
        <NoVariables canCreate={canChangeConfig(variableKind, actor)} />
      ) : (
        <Playground initial={initial} stack={describeStack(actor)} variables={variables} />
      )}
    </Page>
  );
});
