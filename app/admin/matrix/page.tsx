import { Grid3x3 } from 'lucide-react';
import { forbidden, notFound } from 'next/navigation';
import { changeLayerAction } from '@/app/admin/realms/actions';
import { AddKey } from '@/app/admin/realms/add-key';
import { Pager } from '@/components/realms/browse-controls';
import { MatrixTable } from '@/components/realms/matrix/matrix-table';
import { NoVariables } from '@/components/realms/no-variables';
import { Page } from '@/components/shell/page';
import { CreateLink } from '@/components/ui/create-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { can } from '@/lib/access/actor';
import { canChangeConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { listVariables } from '@/lib/realms/context';
import { siteKind } from '@/lib/realms/kinds/site';
import { variableKind } from '@/lib/realms/kinds/variable';
import { getMatrix } from '@/lib/realms/overview/matrix';
import { describeStack } from '@/lib/realms/overview/realms';

export default adminPage(getMatrix.permission, async ({ actor, query, site }) => {
  const stack = describeStack(actor);
  const realm = stack.find(({ name }) => name === (query.realm ?? 'site')) ?? notFound();
  if (realm.closed) forbidden();
  const found = await getMatrix(actor, { ...query, realm: realm.name, site });
  const variables = listVariables();
  const inUse = new Set(found.items.flatMap(({ inactive }) => inactive));
  const offered = variables.filter(
    ({ name }) => (realm.variables?.includes(name) ?? true) || inUse.has(name),
  );
  const addKey = <AddKey actor={actor} realm={realm} />;
  const addSite = canChangeConfig(siteKind, actor) && (
    <CreateLink page="/admin/sites" label="New site" />
  );
  const advice = can(actor, 'variables.edit')
    ? 'Choose a value to change it.'
    : 'Changing a value needs the permission variables.edit.';
  const empty = query.q ? (
    <EmptyState title="No key matches" />
  ) : (
    <EmptyState
      icon={<Grid3x3 />}
      title="No keys yet"
      action={realm.name === 'site' ? addSite : addKey}
    >
      Each key of this realm becomes a column here.
    </EmptyState>
  );
  return (
    <Page
      width="full"
      title="Matrix"
      description={`Every variable against the keys of one realm. ${advice}`}
      actions={found.total > 0 && addKey}
    >
      {variables.length === 0 ? (
        <NoVariables canCreate={canChangeConfig(variableKind, actor)} />
      ) : (
        <>
          <MatrixTable
            realm={realm.name}
            realms={stack
              .filter(({ closed }) => !closed)
              .map(({ name, label }) => ({ value: name, label }))}
            layers={found.items}
            variables={offered}
            change={changeLayerAction}
            empty={empty}
          />
          <Pager found={found} noun="key" />
        </>
      )}
    </Page>
  );
});
