import type { Edit } from '@/lib/oauth/clients/edit';
import { identityOf, registrationOf } from '@/lib/oauth/clients/identity';
import { testConnection } from '@/lib/oauth/client-schema';
import { mayRevoke } from '@/lib/oauth/protocol/revocation';
import { db, type Prisma } from '@/lib/platform/database/db';

export const suspensionDays = 30;
export const suspensionMs = suspensionDays * 86_400_000;

/** The connections of a client and site that have one identity. */
export type Group = Record<'client' | 'site' | 'identity', string>;

/** `renewed` connections need no person, and only ask for something else than before. */
export type Fate = 'kept' | 'renewed' | 'suspended' | 'resumed' | 'revoked' | 'removed';

/**
 * Stands before the identity of a connection whose client or site is deleted. No client has such an
 * identity, so one of the same name gets the connection only if an undo takes the mark off.
 */
const deletionMark = (of: 'client' | 'site'): string => `deleted-${of}:`;

export const withoutMarks = (identity: string): string => identity.replace(/^.*:/, '');

/** Neither a test under way, nor a connection that only waits for its revocation. */
export const ordinaryRows = {
  name: { not: testConnection },
  state: { not: 'revoking' },
} satisfies Prisma.OauthConnectionWhereInput;

export async function groupsIn(scope: Edit['scope']): Promise<[Group, number][]> {
  const groups = await db().oauthConnection.groupBy({
    by: ['client', 'site', 'identity'],
    where: { ...scope, ...ordinaryRows },
    _count: true,
  });
  return groups.map(({ _count, ...group }) => [group, _count]);
}

/** The identity that a group is stored under after an edit. */
export function markedIdentity({ event }: Edit, { identity }: Group): string {
  if (!event) return identity;
  const unmarked = identity.replace(deletionMark(event.of), '');
  return event.is === 'deleted' ? deletionMark(event.of) + unmarked : unmarked;
}

/** What an edit does to a group. The impact and the write both go by this. */
export function fateOf(edit: Edit, group: Group): Fate {
  const { client, site, identity } = group;
  if (edit.event?.is === 'created') return 'removed';
  const [before, after] = [edit.before(client, site), edit.after(client, site)];
  const wasInUse = before !== undefined && identityOf(before) === identity;
  const isInUse = after !== undefined && identityOf(after) === markedIdentity(edit, group);
  if (isInUse) return wasInUse ? 'kept' : 'resumed';
  if (edit.revoke && wasInUse) return mayRevoke(before) ? 'revoked' : 'removed';
  if (edit.revoke && edit.event) return 'removed';
  if (!wasInUse) return 'kept';
  return after && registrationOf(after) === registrationOf(before) ? 'renewed' : 'suspended';
}
