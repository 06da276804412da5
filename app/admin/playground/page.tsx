import { NoVariables } from '@/components/realms/no-variables';
import { Playground } from '@/components/realms/playground/playground';
import { Page } from '@/components/shell/page';
import { canChangeConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { listVariables } from '@/lib/realms/context';
import { variableKind } from '@/lib/realms/kinds/variable';
import { describeStack } from '@/lib/realms/overview/realms';
import { readsValues } from '@/lib/realms/read-layers';

export default adminPage(readsValues, ({ actor }) => {
  const variables = listVariables();
  return (
    <Page
      title="Playground"
      description="Pick a context or type a host, and see what an app would get, and why."
    >
      {variables.length === 0 ? (
        <NoVariables canCreate={canChangeConfig(variableKind, actor)} />
      ) : (
        <Playground stack={describeStack(actor)} variables={variables} />
      )}
    </Page>
  );
});
