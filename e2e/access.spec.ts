import type { Page } from '@playwright/test';
import { adminUser } from '../test/support/server';
import { expect, signIn, test, useServer, visit } from './support/fixtures';
import { axeFindings } from './support/inspect';

const server = useServer();
const reader = { email: 'reader@example.org', password: 'a long enough one' };

async function fillSignIn(page: Page, { email, password }: typeof adminUser) {
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
}

test('signing in explains a wrong password, then returns to the page asked for', async ({
  page,
}) => {
  await visit(page, `${server.url}/admin/audit?kind=user`);
  await fillSignIn(page, { ...adminUser, password: 'not the password' });
  await expect(page.getByText('Wrong email or password.')).toBeVisible();
  expect(await axeFindings(page)).toEqual([]);
  await fillSignIn(page, adminUser);
  await expect(page).toHaveURL(`${server.url}/admin/audit?kind=user`);

  await page.getByRole('button', { name: /^Account/ }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(page).toHaveURL(`${server.url}/login`);
  await visit(page, `${server.url}/login?returnTo=//example.org/admin`);
  await fillSignIn(page, adminUser);
  await expect(page).toHaveURL(`${server.url}/admin`);
});

test('a form names the machine name, marks wrong fields and guards what was typed', async ({
  page,
}) => {
  await signIn(page, server, '/admin/roles');
  await page.getByRole('button', { name: 'New role' }).click();
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByLabel('Label')).toHaveAccessibleDescription('This is required.');
  await expect(page.getByLabel('Label')).toBeFocused();
  await page.getByLabel('Label').fill('Log réader');
  await expect(page.getByLabel('Machine name')).toHaveValue('log_reader');
  await page.getByLabel('Machine name').fill('Not valid');
  await page.getByLabel('Label').fill('Log reader');
  await page.getByLabel('audit.read').check();
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByLabel('Machine name')).toHaveAccessibleDescription(/lower-case letters/);
  await expect(page.getByLabel('Machine name')).toBeFocused();
  expect(await axeFindings(page)).toEqual([]);

  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
  await page.keyboard.press('Escape');
  await asked;
  await expect(page.getByText('Check the marked fields.')).toBeVisible();
  await page.getByLabel('Machine name').fill('reader');
  await expect(page.getByText('Check the marked fields.')).toBeHidden();
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByRole('row', { name: /Log reader/ })).toContainText('audit.read');
});

test('a stale edit is refused until the person chooses whose version stands', async ({ page }) => {
  await signIn(page, server, '/admin/roles');
  await page.getByRole('button', { name: 'Edit Editor' }).click();
  await page.getByLabel('Label').fill('Mine');
  await server.ok('PUT', 'roles/editor', { label: 'Theirs', permissions: ['media.read'] });
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.getByRole('button', { name: 'Load their version' }).click();
  await expect(page.getByLabel('Label')).toHaveValue('Theirs');

  await page.getByLabel('Label').fill('Mine again');
  await server.ok('PUT', 'roles/editor', { label: 'Theirs again', permissions: ['media.read'] });
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.getByRole('button', { name: 'Save mine over it' }).click();
  await expect(page.getByRole('row', { name: /Mine again/ })).toBeVisible();
});

test('a new user sees only what the role allows, and can change their password', async ({
  page,
}) => {
  await signIn(page, server, '/admin/users');
  await page.getByRole('button', { name: 'New user' }).click();
  await page.getByLabel('Name').fill('Reader');
  await page.getByLabel('Email').fill(reader.email);
  await page.getByLabel('Role').selectOption('reader');
  await page.getByLabel('Password').fill(reader.password);
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByRole('row', { name: reader.email })).toContainText('Log reader');

  const refused = await signIn(page, server, '/admin/users', reader);
  expect(refused?.status()).toBe(403);
  const sections = page.getByRole('navigation', { name: 'Sections' }).getByRole('link');
  await expect(sections).toHaveText(['Home', 'Audit log']);

  await page.getByRole('link', { name: 'See what you can do' }).click();
  await expect(page.getByRole('heading', { name: 'Your account' })).toBeFocused();
  await page.getByLabel('Current password').fill(reader.password);
  await page.getByLabel('New password').fill('another long one');
  await page.getByRole('button', { name: 'Change password' }).click();
  await expect(page.getByText('Changed your password')).toBeVisible();
  await page.keyboard.press('Control+k');
  await page.keyboard.type('audit');
  await page.keyboard.press('Enter');
  await expect(page.getByText('changed the password of user')).toBeVisible();
});

test('the quickest tap of an arrow key limits a key to some sites', async ({ page }) => {
  await server.ok('PUT', 'sites/news', { label: 'News', hosts: [] });
  await signIn(page, server, '/admin/api-keys?new=1');
  await page.getByRole('radio', { name: 'All' }).focus();
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('radio', { name: 'Only some' })).toBeChecked();
  await server.ok('DELETE', 'sites/news');
});

test('an API key is shown once, works, and stops working when revoked', async ({ page }) => {
  await signIn(page, server, '/admin/api-keys');
  await page.getByRole('link', { name: 'New key' }).click();
  await page.getByLabel('Label').fill('Log shipper');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Choose at least one permission.')).toBeVisible();
  await page.getByLabel('audit.read').check();
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByRole('button', { name: 'Copy API key' })).toBeFocused();
  const key = await page.getByRole('group', { name: 'API key', exact: true }).innerText();
  expect((await server.api('GET', 'audit', undefined, { key })).status).toBe(200);

  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page).toHaveURL(`${server.url}/admin/api-keys`);
  await visit(page, page.url());
  expect(await page.content()).not.toContain(key);
  await page.getByRole('button', { name: 'Revoke Log shipper' }).click();
  await page.getByRole('button', { name: 'Revoke', exact: true }).click();
  await expect(page.getByText('No keys yet')).toBeVisible();
  expect((await server.api('GET', 'audit', undefined, { key })).status).toBe(401);
  await page.getByRole('link', { name: 'History' }).click();
  await page.getByText('Details').first().click();
  await expect(page.getByText('A revoked key cannot be restored')).toBeVisible();
});

test('the audit log brings back something that was deleted', async ({ page }) => {
  await server.ok('PUT', 'styles/gone', { label: 'Gone', effects: [{ type: 'desaturate' }] });
  await server.ok('DELETE', 'styles/gone');
  await signIn(page, server, '/admin/audit');
  await page.getByLabel('Kind').focus();
  await page.getByLabel('Kind').selectOption('style');
  await expect(page).toHaveURL(/kind=style/);
  await expect(page.getByLabel('Kind')).toBeFocused();
  await page.getByRole('button', { name: 'Undo this change' }).first().click();
  await page.getByRole('dialog').getByRole('button', { name: 'Undo', exact: true }).click();
  await expect(page.getByText('restored image style')).toBeVisible();
  expect((await server.ok('GET', 'styles/gone')).label).toBe('Gone');
  await page.getByRole('link', { name: 'Show everything' }).click();
  await expect(page.getByLabel('Kind')).toHaveValue('');
});
