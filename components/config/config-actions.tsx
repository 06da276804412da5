'use client';

import { createContext, use, type ReactNode } from 'react';
import type { DeleteInput } from '@/lib/config/delete-config';
import type { IndexEntry } from '@/lib/config/index-config';
import type { DeletionPlan } from '@/lib/config/plan-deletion';
import type { SaveInput } from '@/lib/config/save-config';
import type { Action } from '@/lib/http/action';

/** The server actions that work on every kind of named configuration. */
export interface ConfigActions {
  save: Action<SaveInput & { kind: string }, { name: string; version: number }>;
  /** Deletes or reverts, and leaves refreshing the page to the caller. */
  remove: Action<DeleteInput & { kind: string }, 'deleted' | 'reverted'>;
  planDeletion: Action<{ kind: string; name: string }, DeletionPlan>;
  restore: Action<{ id: number; side?: 'before' | 'after'; seen?: number }>;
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
