import type { Page } from '@playwright/test';
import { expect, signIn, test, useServer, visit } from './support/fixtures';

const server = useServer();
const password = 'a long enough password';
const button = (within, name) => within.getByRole('button', { name, exact: true });
const section = (page: Page, name) =>
  page.getByRole('navigation', { name: 'Sections' }).getByRole('link', { name, exact: true });
const putLayer = (realm, key, values) =>
  server.ok('PUT', `realms/${realm}/keys/${key}`, { values });

async function addUser(name: string, more = {}) {
  const email = `${name}@example.org`;
  const { id } = await server.ok('POST', 'users', {
    name,
    email,
    password,
    role: 'editor',
    ...more,
  });
  return { id, login: { email, password } };
}

async function changePassword(page: Page) {
  await page.getByLabel('Current password').fill(password);
  await page.getByLabel('New password').fill('another long password');
  await button(page, 'Change password').click();
}

test.beforeAll(async () => {
  await server.ok('PUT', 'variables/motto', { label: 'Motto', type: 'string', default: 'Hello' });
  const blog = { label: 'Blog', hosts: ['*.blog.test'], defaultLanguage: 'en', isDefault: true };
  await server.ok('PUT', 'sites/blog', blog);
});

test('an inherited cell of the matrix shows the heavier value that apps get', async ({ page }) => {
  await putLayer('site_language', 'blog:en', { motto: 'English blog' });
  await signIn(page, server, '/admin/matrix?realm=site');
  expect((await server.ok('GET', 'resolve?site=blog')).values.motto).toBe('English blog');
  await expect(page.getByRole('cell')).toHaveText(/English blog.*a heavier layer wins/);
});

test('a realm that is lighter than the defaults shows them, and can be edited', async ({
  page,
}) => {
  await server.ok('PUT', 'realms/country', { label: 'Country', weight: 0 });
  await putLayer('country', 'mexico', {});
  await putLayer('country', 'spain', { motto: 'Hola' });
  await signIn(page, server, '/admin/matrix?realm=country');
  await expect(page.getByRole('cell')).toHaveText([/^Hello.*heavier/, /^Hola.*heavier/]);
  await visit(page, `${server.url}/admin/realms/country/keys/spain`);
  const motto = page.getByRole('group', { name: 'Motto' });
  await expect(motto.getByRole('textbox')).toHaveValue('Hola');
  await expect(motto).toContainText('the defaults outweigh this realm');
  await button(motto, 'Reset').click();
  await button(page, 'Save').click();
  await expect(button(page, 'Discard')).toBeHidden();
  await expect(motto).toContainText('Hello');
  expect((await server.ok('GET', 'realms/country/keys/spain')).values).toEqual({});
});

test('a password is changed without an error while sign-in is locked', async ({ page }) => {
  const { login } = await addUser('locked');
  await signIn(page, server, '/admin/account', login);
  for (let guess = 0; guess < 5; guess++) await server.signIn({ ...login, password: 'wrong' });
  expect((await server.signIn(login)).error).toMatch(/Too many/);
  await changePassword(page);
  await expect(page.getByText('Changed your password', { exact: true })).toBeVisible();
  await page.reload();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Your account');
});

test('a password is changed without an error after the email was changed', async ({ page }) => {
  const { id, login } = await addUser('moved');
  await signIn(page, server, '/admin/account', login);
  await server.ok('PATCH', `users/${id}`, { email: 'elsewhere@example.org' });
  await changePassword(page);
  await expect(page.getByText('Changed your password', { exact: true })).toBeVisible();
  await expect(page.getByRole('main')).toContainText('elsewhere@example.org');
});

test('a password change that cannot sign in again says that it worked', async ({ page }) => {
  const { login } = await addUser('offline');
  await signIn(page, server, '/admin/account', login);
  await page.route('**/api/auth/callback/**', (route) => route.abort());
  await changePassword(page);
  await expect(page.getByText('Changed your password. Sign in again')).toBeVisible();
  await page.waitForURL('**/login');
});

test('a deleted site leaves the switcher on the next page', async ({ page }) => {
  await server.ok('PUT', 'sites/shop', { label: 'Shop', hosts: [] });
  await signIn(page, server, '/admin/sites/shop');
  await server.ok('DELETE', 'sites/shop');
  await section(page, 'Sites').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Sites');
  await button(page, 'Switch site: All sites').click();
  await expect(page.getByRole('option')).toHaveText([/All sites/, /Blog/]);
});

test('a demoted user’s sidebar shrinks on the next page', async ({ page }) => {
  const { id, login } = await addUser('demoted', { role: 'administrator' });
  await signIn(page, server, '/admin', login);
  await expect(section(page, 'Users')).toBeVisible();
  await server.ok('PATCH', `users/${id}`, { role: 'editor' });
  await section(page, 'Variables').click();
  await expect(section(page, 'Users')).toBeHidden();
});

test('a new API key outlasts a click beside it and Escape', async ({ page }) => {
  await signIn(page, server, '/admin/api-keys?new=1');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Label').fill('App');
  await dialog.getByRole('checkbox').first().check();
  await button(dialog, 'Create').click();
  await expect(dialog).toContainText('Copy the key now');
  await page.mouse.click(5, 5);
  await page.keyboard.press('Escape');
  await button(dialog, 'Done').click();
  await expect(dialog).toBeHidden();
});

test('a user cannot be limited to some sites with none ticked', async ({ page }) => {
  const { id } = await addUser('limited');
  await signIn(page, server, '/admin/users');
  const dialog = page.getByRole('dialog');
  for (const [open, submit] of [
    [/^New user/, 'Create'],
    [/^Edit limited/, 'Save'],
  ]) {
    await page.getByRole('button', { name: open }).click();
    await dialog.getByText('Only some').click();
    await button(dialog, submit).click();
    await expect(dialog).toContainText('Choose at least one site.');
    await button(dialog, 'Cancel').click();
  }
  expect((await server.ok('GET', `users/${id}`)).sites).toBeNull();
});

test('a site’s disabled member is marked', async ({ page }) => {
  const { id } = await addUser('away', { sites: ['blog'] });
  await server.ok('PATCH', `users/${id}`, { disabled: true });
  await signIn(page, server, '/admin/sites/blog');
  await expect(page.getByRole('list', { name: 'Members' })).toContainText(/away@.*Disabled/);
});

test('Add a language finds a language by its name', async ({ page }) => {
  const upload = new FormData();
  upload.set('file', new Blob(['notes']), 'notes.txt');
  const { id } = await server.ok('POST', 'media', upload);
  await signIn(page, server, `/admin/media/${id}`);
  await button(page, 'Add a language').click();
  for (const [name, tag] of Object.entries({ Czech: 'cs', Greek: 'el', Thai: 'th' })) {
    await page.getByPlaceholder('Find a language').fill(name);
    await expect(page.getByRole('dialog').getByRole('option').first()).toHaveText(name + tag);
  }
});

test('the playground keeps None through a reload and Back', async ({ page }) => {
  await page.context().addCookies([{ name: 'backlot.site', value: 'blog', url: server.url }]);
  await signIn(page, server, '/admin/playground');
  await button(page, 'Site: Blog').click();
  await page.getByRole('option', { name: 'None' }).click();
  await page.waitForURL((url) => url.searchParams.get('site') !== 'blog');
  await section(page, 'Variables').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Variables');
  await page.goBack();
  await expect(button(page, 'Site: None')).toBeVisible();
  await page.reload();
  await expect(button(page, 'Site: None')).toBeVisible();
});

test('the playground says how a host chose its site', async ({ page }) => {
  await signIn(page, server, '/admin/playground');
  await page.getByLabel('Host').fill('unknown.test');
  await expect(
    page.getByText('No site claims this host, so it gets the default site.'),
  ).toBeVisible();
  await page.getByLabel('Host').fill('www.blog.test');
  await expect(page.getByText('The site claims *.blog.test.')).toBeVisible();
});
