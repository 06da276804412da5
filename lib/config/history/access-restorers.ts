import { can, canChangeSite, requirePermission, type Actor } from '@/lib/access/actor';
import { findKeyFacts, keyIsGone, restoreApiKey, revokeApiKey } from '@/lib/access/api-keys';
import type { AuditEntry } from '@/lib/access/audit';
import { deleteRole, findRoleFacts, restoreRole } from '@/lib/access/roles';
import { deleteUser, findUserFacts, restoreUser } from '@/lib/access/users';
import { reportImpact } from '@/lib/platform/impact';
import { parse } from '@/lib/platform/parse';
import type { Restorer } from './restorers';
import type { HistoryRules } from './rules';
import { describeValue } from './wording';

const idOf = ({ before, after }: AuditEntry): string => ((before ?? after) as { id: string }).id;

function asManager<T>(actor: Actor, read: () => T): T {
  requirePermission(actor, 'users.manage');
  return read();
}

/** Undoing a creation reads as harmless, but here it destroys a secret that is kept nowhere else. */
function reportLoss({ kind, name }: AuditEntry, noun: string, outcome: string): Promise<void> {
  const examples = [{ label: name, href: `/admin/${kind}s` }];
  return reportImpact(() => [{ kind, noun, effect: 'removes', outcome, examples }]);
}

const limits: Record<string, string> = { sites: 'Sites', oauthClients: 'OAuth2 clients' };

const accountHistory: HistoryRules = {
  describeField([field = ''], before, after) {
    if (field === 'disabled') return [after ? 'Disabled the account' : 'Enabled the account'];
    const label = limits[field];
    // No list is no limit.
    if (!label || (before && after)) return undefined;
    return [describeValue(label, before ?? ['all'], after ?? ['all'])];
  },
};

export const userRestorer: Restorer = {
  history: accountHistory,
  offersUndo: (actor) => can(actor, restoreUser.permission),
  loss: ({ action }) =>
    action.includes('password')
      ? 'The earlier password is not kept, so it cannot be restored.'
      : undefined,
  current: (actor, entry) => asManager(actor, () => findUserFacts(actor, idOf(entry))),
  restore: (actor, _entry, values) => restoreUser(actor, parse(restoreUser.input, values)),
  async remove(actor, entry) {
    await reportLoss(entry, 'account', 'deleted, and its password for good');
    await deleteUser(actor, { id: idOf(entry) });
  },
};

export const roleRestorer: Restorer = {
  offersUndo: (actor) => can(actor, restoreRole.permission) && canChangeSite(actor, null),
  current: (actor, { name }) => asManager(actor, () => findRoleFacts(name)),
  restore: (actor, { name }, values) =>
    restoreRole(actor, parse(restoreRole.input, { ...(values as object), name })),
  remove: (actor, { name }) => deleteRole(actor, { name }),
};

export const apiKeyRestorer: Restorer = {
  history: accountHistory,
  offersUndo: (actor, { after }) => can(actor, restoreApiKey.permission) && after !== null,
  loss: ({ after }) => (after === null ? keyIsGone : undefined),
  current: (actor, entry) => asManager(actor, () => findKeyFacts(actor, idOf(entry))),
  restore: (actor, _entry, values) => restoreApiKey(actor, parse(restoreApiKey.input, values)),
  async remove(actor, entry) {
    await reportLoss(entry, 'API key', 'revoked for good: apps that use it are refused at once');
    await revokeApiKey(actor, { id: idOf(entry) });
  },
};
