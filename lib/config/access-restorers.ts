import { can, canChangeSite } from '@/lib/access/actor';
import { keyIsGone, restoreApiKey } from '@/lib/access/api-keys';
import { restoreRole } from '@/lib/access/roles';
import { restoreUser } from '@/lib/access/users';
import { parse } from '@/lib/platform/parse';
import type { Restorer } from './restorers';

export const userRestorer: Restorer = {
  effect:
    'The account is saved as it stood before this change, except for its password. A deleted user comes back without one: set it on the Users page.',
  offersUndo: (actor, { before, after }) =>
    can(actor, restoreUser.permission) && JSON.stringify(before) !== JSON.stringify(after),
  loss: ({ action }) =>
    action.includes('password')
      ? 'The earlier password is not kept, so it cannot be restored.'
      : undefined,
  restore: (actor, _entry, values) => restoreUser(actor, parse(restoreUser.input, values)),
};

export const roleRestorer: Restorer = {
  effect:
    'Its label and permissions are saved as they stood before this change, and apply at once to everyone who has the role.',
  offersUndo: (actor) => can(actor, restoreRole.permission) && canChangeSite(actor, null),
  restore: (actor, { name }, values) =>
    restoreRole(actor, parse(restoreRole.input, { ...(values as object), name })),
};

export const apiKeyRestorer: Restorer = {
  effect: 'The key gets back the sites and OAuth2 clients that it had before this change.',
  offersUndo: (actor, { after }) => can(actor, restoreApiKey.permission) && after !== null,
  loss: ({ after }) => (after === null ? keyIsGone : undefined),
  restore: (actor, _entry, values) => restoreApiKey(actor, parse(restoreApiKey.input, values)),
};
