import type { Finding } from '@/lib/platform/impact';
import type { Grant } from './actor';
import { covers } from './grants';

interface Account extends Grant {
  disabled: boolean;
}

function finding(kind: 'user' | 'api-key', label: string, outcome: string): Finding {
  const examples = [{ label, href: `/admin/${kind}s` }];
  return {
    kind,
    effect: 'grants',
    noun: kind === 'user' ? 'account' : 'API key',
    outcome,
    examples,
  };
}

/** What a user can do after a change that they could not before. Null is a deleted user. */
export function userGrants(
  before: Account | null,
  after: Account,
  { email, role }: { email: string; role: string },
): Finding[] {
  if (after.disabled) return [];
  if (!before) return [finding('user', email, `brought back as ${role}, without a password`)];
  if (before.disabled) return [finding('user', email, `enabled as ${role}`)];
  if (covers(before, after)) return [];
  if (covers(before, { ...after, permissions: [] }))
    return [finding('user', email, `made ${role}`)];
  const sites = after.sites === null ? 'every site' : 'more sites';
  return [finding('user', email, `given ${sites} as ${role}`)];
}

export function keyGrants(before: Grant, after: Grant, label: string): Finding[] {
  return covers(before, after) ? [] : [finding('api-key', label, 'given more access')];
}

/** What a change to a role's permissions does to the people who have it. */
export function roleImpact(
  before: readonly string[],
  after: readonly string[],
  holders: { email: string }[],
): Finding[] {
  const examples = holders.map(({ email }) => ({ label: email, href: '/admin/users' }));
  const changes = [
    ['grants', 'granted', after.filter((name) => !before.includes(name))],
    ['removes', 'left without', before.filter((name) => !after.includes(name))],
  ] as const;
  return changes.flatMap(([effect, verb, names]): Finding[] => {
    const outcome = `${verb} ${names.join(', ')}`;
    return names.length > 0 ? [{ kind: 'user', effect, noun: 'account', outcome, examples }] : [];
  });
}
