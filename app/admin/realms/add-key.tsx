import type { ReactNode } from 'react';
import { NewKey } from '@/components/realms/realm/key-dialogs';
import { can, type Actor } from '@/lib/access/actor';
import type { RealmRow } from '@/lib/realms/overview/realms';
import { globalRealm } from '@/lib/realms/stack';
import { saveLayerAction } from './actions';

/** Whether a realm's keys are closed to someone who is limited to some sites. */
export function isClosedTo(actor: Actor, { axes }: RealmRow): boolean {
  return actor.sites !== null && !axes.includes('site');
}

/** Absent for `global` and `site`, whose keys are given. */
export function AddKey({ actor, realm }: { actor: Actor; realm: RealmRow }): ReactNode {
  if (!can(actor, 'variables.edit') || isClosedTo(actor, realm)) return null;
  if (realm.name === globalRealm || realm.name === 'site') return null;
  return <NewKey realm={realm.name} axes={realm.axes} save={saveLayerAction} />;
}
