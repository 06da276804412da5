import { describe, expect, it } from 'vitest';
import { actorOfApiKey, createApiKey, listApiKeys, revokeApiKey } from '@/lib/access/api-keys';
import { listAudit } from '@/lib/access/audit';
import { completeSetup, needsSetup, setupLink } from '@/lib/access/first-administrator';
import { deleteRole, getRole, saveRole } from '@/lib/access/roles';
import { actorOfSignIn, signIn } from '@/lib/access/sign-in';
import { createUser, deleteUser, getUser, listUsers, updateUser } from '@/lib/access/users';
import { deleteConfig } from '@/lib/config/delete-config';
import { restoreEntry } from '@/lib/config/history';
import { saveConfig } from '@/lib/config/save-config';
import { db } from '@/lib/platform/database/db';
import { siteKind } from '@/lib/realms/kinds/site';
import { putSite } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';

useInstance();

const password = 'a password to remember';
const person = (name: string) => ({ name, email: `${name}@example.org`, password });
const codeOf = async (work: Promise<unknown>) => (await refusal(work)).code;
const first = async () => (await listUsers(admin)).find(({ name }) => name === 'first')!;

describe('setting up', () => {
  it('needs the printed link, which works once even when two people race', async () => {
    expect(await needsSetup()).toBe(true);
    expect(await codeOf(completeSetup({ ...person('first'), token: 'guess' }))).toBe('forbidden');
    const token = new URL(setupLink()).searchParams.get('token')!;
    const attempts = [1, 2].map(() => completeSetup({ ...person('first'), token }));
    const outcomes = (await Promise.allSettled(attempts)).map(({ status }) => status);
    expect(outcomes.sort()).toEqual(['fulfilled', 'rejected']);
    expect(await codeOf(completeSetup({ ...person('late'), token }))).toBe('setup_done');
    expect(await listUsers(admin)).toMatchObject([{ role: 'administrator', sites: null }]);
  });
});

describe('the last administrator', () => {
  it('cannot be deleted, disabled, demoted or limited to sites', async () => {
    const { id } = await first();
    expect(await codeOf(deleteUser(admin, { id }))).toBe('last_administrator');
    for (const change of [{ disabled: true }, { role: 'editor' }, { sites: [] }]) {
      expect(await codeOf(updateUser(admin, { id, ...change }))).toBe('last_administrator');
    }
    const emptied = { name: 'administrator', label: 'Nobody', permissions: [] };
    expect(await codeOf(saveRole(admin, emptied))).toBe('role_locked');
    expect(await first()).toMatchObject({ role: 'administrator', disabled: false, sites: null });
  });

  it('remains when two administrators are deleted at once', async () => {
    const second = await createUser(admin, { ...person('second'), role: 'administrator' });
    const ids = [second.id, (await first()).id];
    await Promise.allSettled(ids.map((id) => deleteUser(admin, { id })));
    expect(await listUsers(admin)).toHaveLength(1);
  });
});

describe('nobody grants what they do not hold', () => {
  const keeper = actorWith({ permissions: ['users.manage', 'media.read'] });

  it('holds for roles, users and keys', async () => {
    const refused = [
      () => saveRole(keeper, { name: 'more', label: 'More', permissions: ['media.private'] }),
      () => saveRole(keeper, { name: 'editor', label: 'Editor', permissions: [] }),
      () => deleteRole(keeper, { name: 'editor' }),
      () => createUser(keeper, { ...person('up'), role: 'administrator' }),
      async () => updateUser(keeper, { id: (await first()).id, password: 'taken over now' }),
      () => createApiKey(keeper, { label: 'Key', permissions: ['oauth.tokens'] }),
    ];
    for (const attempt of refused) expect(await codeOf(attempt())).toBe('forbidden');
    const saved = await saveRole(keeper, {
      name: 'less',
      label: 'Less',
      permissions: ['media.read'],
    });
    expect(saved.created).toBe(true);
  });

  it('holds for sites and OAuth2 clients', async () => {
    for (const name of ['blog', 'shop']) {
      await saveConfig(siteKind, admin, { name, data: { label: name, hosts: [] } });
    }
    const local = actorWith({ sites: ['blog'], oauthClients: ['crm'] });
    const key = { label: 'Key', permissions: [], sites: ['blog'], oauthClients: ['crm'] };
    const wider = [{ sites: null }, { sites: ['blog', 'shop'] }, { oauthClients: null }];
    for (const change of wider) {
      expect(await codeOf(createApiKey(local, { ...key, ...change }))).toBe('forbidden');
    }
    const others = await createApiKey(admin, { ...key, sites: ['shop'] });
    const own = await createApiKey(local, key);
    expect(await codeOf(revokeApiKey(local, { id: others.id }))).toBe('forbidden');
    expect((await listApiKeys(local)).map(({ id }) => id)).toEqual([own.id]);
    expect(await listUsers(local)).toEqual([]);
    expect(await codeOf(getUser(local, (await listUsers(admin))[0]))).toBe('forbidden');
    const { items } = await listAudit(local, {});
    expect(items.map(({ kind, site }) => [kind, site])).toEqual([
      ['api-key', 'blog'],
      ['site', 'blog'],
    ]);
  });
});

it('stores neither a password nor a key, and logs no hash', async () => {
  const { key, id } = await createApiKey(admin, { label: 'Secret', permissions: ['media.read'] });
  expect(await actorOfApiKey(key)).toMatchObject({ id, permissions: ['media.read'] });
  const [users, keys] = [await db().user.findMany(), await db().apiKey.findMany()];
  const log = JSON.stringify(await db().auditEntry.findMany());
  expect(users[0].passwordHash).toMatch(/scrypt/);
  for (const secret of [password, key]) {
    expect(JSON.stringify([users, keys]) + log).not.toContain(secret);
  }
  for (const hash of [users[0].passwordHash, keys[0].hash]) expect(log).not.toContain(hash);
  await revokeApiKey(admin, { id });
  expect(await actorOfApiKey(key)).toBeNull();
});

it('names the field when an address is taken or a password is short', async () => {
  const user = { ...person('first'), email: ' FIRST@example.org ', role: 'editor' };
  expect((await refusal(createUser(admin, user))).errors).toEqual([
    { path: 'email', message: 'Another user has this address.' },
  ]);
  expect((await refusal(createUser(admin, { ...user, password: 'short' }))).errors).toEqual([
    { path: 'password', message: 'Needs at least 10 characters.' },
  ]);
});

describe('the audit log restores', () => {
  const latest = async (kind: string) => (await listAudit(admin, { kind, limit: 1 })).items[0];
  const undo = async (kind: string, actor = admin) =>
    restoreEntry(actor, { id: (await latest(kind)).id, side: 'before' });
  const keeper = actorWith({ permissions: ['users.manage', 'audit.read'] });
  const role = { name: 'porter', label: 'Porter', permissions: ['media.read'] };

  it('a changed or deleted role, for those who hold what it held', async () => {
    const { version } = (await saveRole(admin, role)).role;
    await saveRole(admin, { ...role, label: 'Emptied', permissions: [] });
    expect(await codeOf(undo('role', keeper))).toBe('forbidden');
    await undo('role');
    expect(await latest('role')).toMatchObject({ action: 'restored', after: { label: 'Porter' } });
    expect(await codeOf(deleteRole(admin, { ...role, version }))).toBe('stale_edit');
    await deleteRole(admin, role);
    await undo('role');
    expect(await getRole(admin, role)).toMatchObject(role);
    expect(await codeOf(saveRole(admin, { ...role, version }))).toBe('stale_edit');
  });

  it('a changed user, and a deleted one without their password or their sessions', async () => {
    const user = await createUser(admin, { ...person('back'), role: 'editor', sites: ['blog'] });
    const { id, version, lastSignInAt, ...account } = user;
    const session = await signIn(person('back'), '127.0.0.1');
    await updateUser(admin, { id, email: 'moved@example.org', role: 'porter', sites: null });
    expect(await codeOf(undo('user', actorWith({ permissions: ['audit.read'] })))).toBe(
      'forbidden',
    );
    await undo('user');
    expect(await actorOfSignIn(session)).toMatchObject({ label: user.email, sites: ['blog'] });

    expect(await codeOf(deleteUser(admin, { id, version }))).toBe('stale_edit');
    await deleteUser(admin, { id });
    expect(await codeOf(undo('user', keeper))).toBe('forbidden');
    await undo('user');
    expect(await getUser(admin, { id })).toMatchObject(account);
    expect(await actorOfSignIn(session)).toBeNull();
    expect(await codeOf(signIn(person('back'), '127.0.0.1'))).toBe('wrong_password');
  });

  it('the members of a deleted site once the site is back, but no revoked key', async () => {
    await putSite('fair');
    const { id } = (await listUsers(admin)).find(({ name }) => name === 'back');
    await updateUser(admin, { id, sites: ['blog', 'fair'] });
    const key = await createApiKey(admin, { label: 'Fair', permissions: [], sites: ['fair'] });
    await deleteConfig(siteKind, admin, { name: 'fair' });
    expect((await refusal(undo('api-key'))).message).toContain('There is no site "fair".');
    for (const kind of ['site', 'user', 'api-key']) await undo(kind);
    expect((await getUser(admin, { id })).sites).toEqual(['blog', 'fair']);
    expect((await actorOfApiKey(key.key)).sites).toEqual(['fair']);
    await revokeApiKey(admin, key);
    expect(await codeOf(undo('api-key'))).toBe('not_restorable');
  });

  it('no state without an administrator', async () => {
    const [old] = (await listUsers(admin)).filter((user) => user.role === 'administrator');
    const { id } = (await listUsers(admin)).find(({ name }) => name === 'back');
    await updateUser(admin, { id, role: 'administrator', sites: null });
    const promotion = await latest('user');
    await deleteUser(admin, old);
    const demotion = restoreEntry(admin, { id: promotion.id, side: 'before' });
    expect(await codeOf(demotion)).toBe('last_administrator');
  });
});

it('records nothing for a user or a role that is saved as it is', async () => {
  const [{ id, name }] = await listUsers(admin);
  const { version, ...role } = await getRole(admin, { name: 'editor' });
  const entries = await db().auditEntry.count();
  await updateUser(admin, { id, name });
  await saveRole(admin, role);
  expect(await db().auditEntry.count()).toBe(entries);
});
