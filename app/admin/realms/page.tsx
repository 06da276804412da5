import { RealmForm } from '@/components/realms/realm/realm-form';
import { RealmStack } from '@/components/realms/realm/realm-stack';
import { Page } from '@/components/shell/page';
import { CreateDialog } from '@/components/ui/create-dialog';
import { canChangeConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { listVariables } from '@/lib/realms/context';
import { realmKind } from '@/lib/realms/kinds/realm';
import { describeStack } from '@/lib/realms/overview/realms';
import { readsDefinitions } from '@/lib/realms/read-layers';

export default adminPage(readsDefinitions, ({ actor }) => {
  const stack = describeStack(actor);
  const create = canChangeConfig(realmKind, actor) && (
    <CreateDialog title="New realm">
      <RealmForm stack={stack} variables={listVariables()} />
    </CreateDialog>
  );
  return (
    <Page
      title="Realms"
      description="A realm is an axis that settings vary along. Each variable takes its value from the heaviest active realm that overrides it."
      actions={create}
    >
      <RealmStack stack={stack} />
    </Page>
  );
});
