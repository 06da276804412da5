import { currentSettings, type Edit } from '@/lib/oauth/clients/edit';
import { identityOf } from '@/lib/oauth/clients/identity';
import { findSecrets } from '@/lib/oauth/clients/secrets';
import { noSite, testConnection } from '@/lib/oauth/client-schema';
import { filledEndpoints } from '@/lib/oauth/protocol/endpoints';
import { isInteractive } from '@/lib/oauth/protocol/settings';
import { db, type Prisma } from '@/lib/platform/database/db';
import { removeRows, updateRows } from './connection';
import { fateOf, groupsIn, markedIdentity, ordinaryRows, type Group } from './fate';
import { queueRevocation } from './revocation';
import { atOnce } from './schedule';

type Where = Prisma.OauthConnectionWhereInput;

async function tryAtOnce(where: Where): Promise<void> {
  const data = { retryAt: new Date(atOnce), dueAt: new Date(atOnce) };
  await db().oauthConnection.updateMany({ where, data });
}

/** Ends the pause after a failure. With `evenEnded`, a grant that was refused is offered once more. */
export function retryFailing(scope: Where, evenEnded = false): Promise<void> {
  const state = evenEnded ? undefined : { not: 'authorization_required' };
  return tryAtOnce({ AND: [scope, { failure: { not: null }, state }] });
}

/** Every save gives the failing connections a new try. A new secret gives the refused ones one too. */
export async function retryAfterSave(scope: Edit['scope'], hasNewSecret: boolean): Promise<void> {
  await retryFailing(scope, hasNewSecret);
  for (const [group] of hasNewSecret ? await groupsIn(scope) : []) {
    const settings = currentSettings(group.client, group.site);
    if (!settings || isInteractive(settings.flow) || identityOf(settings) !== group.identity)
      continue;
    // Such a token is cheap to get again, and a wrong secret should show now rather than later.
    await removeRows({ ...group, failure: null });
  }
}

export async function suspend(where: Where): Promise<void> {
  const data = { suspendedAt: new Date() };
  await db().oauthConnection.updateMany({ where: { ...where, suspendedAt: null }, data });
}

/** The background job works out when each is really due under the present settings. */
export async function reschedule(where: Where): Promise<void> {
  await db().oauthConnection.updateMany({ where, data: { suspendedAt: null, dueAt: new Date() } });
  await retryFailing(where);
}

async function follow(edit: Edit, group: Group): Promise<void> {
  const { client, site } = group;
  const where = { ...group, ...ordinaryRows };
  const [before, after] = [edit.before(client, site), edit.after(client, site)];
  const fate = fateOf(edit, group);
  if (fate === 'removed' || fate === 'renewed') return removeRows(where);
  if (fate === 'revoked' && before) {
    const { values } = await findSecrets(client, site, before, edit.before(client, noSite));
    return queueRevocation(where, { ...before, ...values });
  }
  const identity = markedIdentity(edit, group);
  if (!after || identityOf(after) !== identity) await suspend(where);
  else await reschedule(where);
  if (fate === 'kept' && before && after) {
    const [old, now] = [filledEndpoints(before), filledEndpoints(after)];
    // Only a refresh shows whether another issuer on the same origin knows the grant.
    if (old.issuer && now.issuer && old.issuer !== now.issuer) await tryAtOnce(where);
    else if (JSON.stringify(old) !== JSON.stringify(now)) await retryFailing(where, true);
  }
  if (identity !== group.identity) await updateRows(where, { identity });
}

/** Suspends, resumes, revokes or removes the connections that an edit bears on. */
export async function reviewConnections(edit: Edit): Promise<void> {
  const { scope, event } = edit;
  for (const [group] of await groupsIn(scope)) await follow(edit, group);
  await retryFailing({ ...scope, state: 'revoking' }, true);
  if (!event || event.is === 'restored') return;
  await removeRows({ ...scope, name: testConnection });
  // The activity is kept with the connections, but is no business of a later namesake.
  if (event.is === 'created' || edit.revoke) await db().oauthEvent.deleteMany({ where: scope });
  if (event.of === 'client')
    await db().oauthForward.deleteMany({ where: { client: scope.client } });
}
