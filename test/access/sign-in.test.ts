import { describe, expect, it } from 'vitest';
import { useServer } from '@/test/support/use-server';

const server = useServer();
let count = 0;

async function addUser() {
  const user = { email: `user${++count}@example.org`, password: 'long enough, surely' };
  const { id } = await server.ok('POST', 'users', { ...user, name: 'User', role: 'editor' });
  return { id, user, cookie: (await server.signIn(user)).cookie };
}

async function statusWith(cookie: string) {
  return (await server.api('GET', 'media', undefined, { key: null, headers: { cookie } })).status;
}

describe('a sign-in cookie', () => {
  it('stops working the moment its user is disabled, and stays void afterwards', async () => {
    const { id, user, cookie } = await addUser();
    expect(await statusWith(cookie)).toBe(200);
    await server.ok('PATCH', `users/${id}`, { disabled: true });
    expect(await statusWith(cookie)).toBe(401);
    expect((await server.signIn(user)).error).toBe('Wrong email or password.');
    await server.ok('PATCH', `users/${id}`, { disabled: false });
    expect(await statusWith(cookie)).toBe(401);
  });

  it('loses a permission the moment its role does', async () => {
    const { id, cookie } = await addUser();
    await server.ok('PUT', 'roles/viewer', { label: 'Viewer', permissions: ['media.read'] });
    await server.ok('PATCH', `users/${id}`, { role: 'viewer' });
    expect(await statusWith(cookie)).toBe(200);
    await server.ok('PUT', 'roles/viewer', { label: 'Viewer', permissions: [] });
    expect(await statusWith(cookie)).toBe(403);
  });
});

it('refuses a stale change of a user, and lists users a page at a time', async () => {
  const [{ id, email }] = (await server.ok('GET', 'users')).items;
  const path = `users/${id}`;
  const headers = { 'if-match': (await server.api('GET', path)).headers.get('etag') };
  expect((await server.api('PATCH', path, { name: 'One' }, { headers })).status).toBe(200);
  expect((await server.api('PATCH', path, { name: 'Two' }, { headers })).status).toBe(412);
  expect((await server.api('DELETE', path, undefined, { headers })).status).toBe(412);
  const page = await server.ok('GET', 'users?limit=1');
  expect(page).toMatchObject({ items: [{ name: 'One' }], nextCursor: email });
});

it('locks out the sixth guess, until `backlot user reset-password` gives a new password', async () => {
  const { user, cookie } = await addUser();
  const guesses = Array.from({ length: 7 }, (_, n) => ({ ...user, password: `guess ${n}` }));
  const errors = (await Promise.all(guesses.map((guess) => server.signIn(guess)))).map(
    (r) => r.error,
  );
  expect(errors.filter((error) => error === 'Wrong email or password.')).toHaveLength(5);
  expect((await server.signIn(user)).error).toMatch(
    /^Too many attempts\. Try again in \d+ minutes/,
  );

  const { stdout } = await server.cli(['user', 'reset-password', user.email.toUpperCase()]);
  const password = /New password: (\S+)/.exec(stdout)![1];
  await expect.poll(() => statusWith(cookie), { timeout: 10_000 }).toBe(401);
  expect(await statusWith((await server.signIn({ ...user, password })).cookie)).toBe(200);
  expect(server.output).not.toMatch(/guess \d|long enough/);
});
