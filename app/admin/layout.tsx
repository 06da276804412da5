import type { ReactNode } from 'react';
import { ConfigActionsProvider, type ConfigActions } from '@/components/config/config-actions';
import { UndoRequests } from '@/components/config/undo-requests';
import { Shell } from '@/components/shell/shell';
import { ViewerProvider } from '@/components/shell/viewer';
import { pageActor } from '@/lib/http/page';
import {
  deleteConfigAction,
  indexConfigAction,
  planDeletionAction,
  planRestoreAction,
  restoreConfigAction,
  saveConfigAction,
} from './config-actions';
import { viewerOf } from './viewer/viewer-of';

const actions: ConfigActions = {
  save: saveConfigAction,
  remove: deleteConfigAction,
  planDeletion: planDeletionAction,
  restore: restoreConfigAction,
  planRestore: planRestoreAction,
  index: indexConfigAction,
};

export default async function AdminLayout(props: { children: ReactNode }): Promise<ReactNode> {
  const viewer = await viewerOf(await pageActor());
  return (
    <ViewerProvider viewer={viewer}>
      <ConfigActionsProvider actions={actions}>
        <Shell>{props.children}</Shell>
        <UndoRequests />
      </ConfigActionsProvider>
    </ViewerProvider>
  );
}
