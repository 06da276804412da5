import type { ReactNode } from 'react';
import { ConfigActionsProvider, type ConfigActions } from '@/components/config/config-actions';
import { Shell } from '@/components/shell/shell';
import { ViewerProvider, type Viewer } from '@/components/shell/viewer';
import { canUseSite } from '@/lib/access/actor';
import { getOwnAccount } from '@/lib/access/sign-in';
import { snapshot } from '@/lib/config/snapshot';
import { chosenSite, pageActor } from '@/lib/http/page';
import { settings } from '@/lib/platform/settings';
import { siteKind } from '@/lib/realms/kinds/site';
import {
  deleteConfigAction,
  indexConfigAction,
  planDeletionAction,
  restoreConfigAction,
  saveConfigAction,
} from './config-actions';

const actions: ConfigActions = {
  save: saveConfigAction,
  remove: deleteConfigAction,
  planDeletion: planDeletionAction,
  restore: restoreConfigAction,
  index: indexConfigAction,
};

export default async function AdminLayout(props: { children: ReactNode }): Promise<ReactNode> {
  const actor = await pageActor();
  const viewer: Viewer = {
    actor,
    name: (await getOwnAccount(actor)).name,
    sites: [...snapshot(siteKind).values()]
      .filter(({ name }) => canUseSite(actor, name))
      .map(({ name, data }) => ({ name, label: data.label })),
    site: await chosenSite(actor),
    baseUrl: settings().url,
  };
  return (
    <ViewerProvider viewer={viewer}>
      <ConfigActionsProvider actions={actions}>
        <Shell>{props.children}</Shell>
      </ConfigActionsProvider>
    </ViewerProvider>
  );
}
