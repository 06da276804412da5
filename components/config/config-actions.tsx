'use client';

import { createContext, use, type ReactNode } from 'react';
import type { z } from 'zod';
import type { DeleteInput } from '@/lib/config/delete-config';
import type {
  restoreEntries,
  RestoreOutcome,
  RestorePlan,
} from '@/lib/config/history/restore-entry';
import type { IndexEntry } from '@/lib/config/index-config';
import type { DeletionPlan } from '@/lib/config/plan-deletion';
import type { SaveInput } from '@/lib/config/save-config';
import type { Action } from '@/lib/http/action';

export type RestoreRequest = z.input<typeof restoreEntries.input>;

/** The server actions that work on every kind of named configuration. */
export interface ConfigActions {
  save: Action<SaveInput & { kind: string }, { name: string; version: number }>;
  /** Deletes or reverts, and leaves refreshing the page to the caller. */
  remove: Action<DeleteInput & { kind: string }, 'deleted' | 'reverted'>;
  planDeletion: Action<DeleteInput & { kind: string }, DeletionPlan>;
  /** Undoes or restores audit entries of any kind, and leaves refreshing the page to the caller. */
  restore: Action<RestoreRequest, RestoreOutcome>;
  planRestore: Action<RestoreRequest, RestorePlan>;
  index: Action<void, IndexEntry[]>;
}

const ActionsContext = createContext<ConfigActions | null>(null);

export function ConfigActionsProvider(props: {
  actions: ConfigActions;
  children: ReactNode;
}): ReactNode {
  return <ActionsContext value={props.actions}>{props.children}</ActionsContext>;
}

export function useConfigActions(): ConfigActions {
  const actions = use(ActionsContext);
  if (!actions) throw new Error('useConfigActions works only under /admin.');
  return actions;
}
