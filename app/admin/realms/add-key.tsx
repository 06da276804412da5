import type { ReactNode } from 'react';
import { NewKey } from '@/components/realms/realm/new-key';
import { can, type Actor } from '@/lib/access/actor';
import type { RealmRow } from '@/lib/realms/overview/realms';
import { globalRealm } from '@/lib/realms/stack';
import { saveLayerAction } from './actions';

/** Absent for `global` and `site`, whose keys are given. */
export function AddKey({ actor, realm }: { actor: Actor; realm: RealmRow }): ReactNode {
  if (!can(actor, 'variables.edit') || realm.closed) return null;
  if (realm.name === globalRealm || realm.name === 'site') return null;
  return <NewKey realm={realm.name} axes={realm.axes} save={saveLayerAction} />;
}
