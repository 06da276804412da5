import { beforeAll, expect, test } from 'vitest';
import { createUser, listUsers } from '@/lib/access/users';
import { putSite } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { setMembership } from './members';

useInstance();

const addUser = async (name, sites) => {
  const account = { email: `${name}@example.org`, name, role: 'editor', sites };
  return (await createUser(admin, { ...account, password: 'a long enough password' })).id;
};
const sitesOf = async (id) => (await listUsers(admin)).find((user) => user.id === id).sites;

beforeAll(async () => {
  await putSite('blog');
  await putSite('shop');
});

test('joining and leaving a site keeps the other sites, and leaving the last allows none', async () => {
  const user = await addUser('editor', ['blog']);
  await setMembership(admin, { site: 'shop', user, member: true });
  expect(await sitesOf(user)).toEqual(['blog', 'shop']);
  await setMembership(admin, { site: 'blog', user, member: false });
  await setMembership(admin, { site: 'shop', user, member: false });
  expect(await sitesOf(user)).toEqual([]);
});

test('a user with every site is not narrowed, and another site’s members are out of reach', async () => {
  const everywhere = await addUser('everywhere', null);
  const change = { site: 'blog', user: everywhere, member: true };
  expect((await refusal(setMembership(admin, change))).message).toContain('every site');
  const user = await addUser('shop', ['shop']);
  const manager = actorWith({ sites: ['blog'] });
  await refusal(setMembership(manager, { site: 'shop', user, member: false }));
  await refusal(setMembership(manager, { site: 'blog', user, member: true }));
  expect(await sitesOf(user)).toEqual(['shop']);
});
