import type { Browser, Page } from '@playwright/test';
import { addEffect, effectRows } from './editor-page';
import { expect, signIn, test, useServer } from './support/fixtures';

const server = useServer();
const button = (within, name) => within.getByRole('button', { name, exact: true });
const setting = (page: Page, name) => page.getByRole('group', { name, exact: true });
const label = (page: Page) => page.getByLabel('Label', { exact: true });
const conflict = (page: Page) => button(page, 'Load their version');
const putStyle = (name) =>
  server.ok('PUT', `styles/${name}`, { label: name, effects: [{ type: 'scale', width: 100 }] });
const typesOf = async (name) =>
  (await server.ok('GET', `styles/${name}`)).effects.map(({ type }) => type);
const blogValues = async () => (await server.ok('GET', 'realms/site/keys/blog')).values;

async function save(page: Page) {
  const answer = page.waitForResponse((reply) => 'next-action' in reply.request().headers());
  await button(page, 'Save').click();
  await answer;
  await expect(page.getByText('Unsaved changes')).toBeHidden();
}

/** Another person, in a browser of their own, adds Desaturate to a style. */
async function desaturateElsewhere(browser: Browser, name: string) {
  const page = await browser.newPage();
  await signIn(page, server, `/admin/styles/${name}`);
  await addEffect(page, 'Desaturate');
  await save(page);
  await page.close();
}

/** Lets the server handle the page's next action, and holds its answer back during `meanwhile`. */
async function slowly(page: Page, start: () => Promise<void>, meanwhile: () => Promise<unknown>) {
  let onHandled, release;
  const isHandled = new Promise((resolve) => (onHandled = resolve));
  const isReleased = new Promise((resolve) => (release = resolve));
  await page.route('**/admin/**', async (route) => {
    if (!('next-action' in route.request().headers())) return route.fallback();
    const response = await route.fetch();
    onHandled();
    await isReleased;
    await route.fulfill({ response });
  });
  await start();
  await isHandled;
  await meanwhile();
  release();
  await expect(page.getByText(/^Saved/).first()).toBeVisible();
  await page.unrouteAll({ behavior: 'wait' });
}

test.beforeAll(async () => {
  await server.ok('PUT', 'sites/blog', { label: 'Blog', hosts: [] });
  await server.ok('PUT', 'variables/motto', { label: 'Motto', type: 'string', default: 'Hi' });
  await server.ok('PUT', 'variables/phone', { label: 'Phone', type: 'string', default: '1' });
});

test('edits after an unchanged save still conflict once the site was switched', async ({
  page,
  browser,
}) => {
  const questions: string[] = [];
  page.on('dialog', (dialog) => (questions.push(dialog.message()), void dialog.accept()));
  await putStyle('unchanged');
  await signIn(page, server, '/admin/styles/unchanged');
  await save(page);
  await label(page).fill('Mine');
  await desaturateElsewhere(browser, 'unchanged');
  await button(page, 'Switch site: All sites').click();
  await page.getByRole('option', { name: /Blog/ }).click();
  await expect(button(page, 'Switch site: Blog')).toBeVisible();
  await expect(label(page)).toHaveValue('Mine');
  await button(page, 'Save').click();
  await expect(conflict(page)).toBeVisible();
  expect(await typesOf('unchanged')).toEqual(['scale', 'desaturate']);
  expect(questions, 'nothing is discarded, so nothing is asked').toEqual([]);
});

test('Undo reaches across a save, but not across Load their version', async ({ page, browser }) => {
  await putStyle('undone');
  const undo = button(page.getByRole('region', { name: 'Effects' }), 'Undo');
  await signIn(page, server, '/admin/styles/undone');
  await addEffect(page, 'Rotate');
  await save(page);
  await undo.click();
  await expect(effectRows(page)).toHaveText([/Scale/]);
  await expect(page.getByText('Unsaved changes')).toBeVisible();
  await addEffect(page, 'Blur');
  await desaturateElsewhere(browser, 'undone');
  await button(page, 'Save').click();
  await conflict(page).click();
  await expect(effectRows(page)).toHaveText([/Scale/, /Rotate/, /Desaturate/]);
  await expect(undo).toBeDisabled();
});

test('Save mine over it overwrites only the version that was the conflict', async ({ page }) => {
  const putLabel = (text) => server.ok('PUT', 'styles/twice', { label: text, effects: [] });
  await putLabel('First');
  await signIn(page, server, '/admin/styles/twice');
  await label(page).fill('Mine');
  await putLabel('Second');
  await button(page, 'Save').click();
  await expect(conflict(page)).toBeVisible();
  await putLabel('Third');
  const answer = page.waitForResponse((reply) => 'next-action' in reply.request().headers());
  await button(page, 'Save mine over it').click();
  await answer;
  expect((await server.ok('GET', 'styles/twice')).label).toBe('Third');
  await button(page, 'Save mine over it').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Mine');
});

test('Restore and Revert ask about unsaved edits, then show the stored version', async ({
  page,
}) => {
  const questions: string[] = [];
  page.on('dialog', (dialog) => {
    questions.push(dialog.message());
    void (questions.length === 1 ? dialog.dismiss() : dialog.accept());
  });
  const putLabel = (text) => server.ok('PUT', 'styles/medium', { label: text, effects: [] });
  const { label: declared } = await server.ok('GET', 'styles/medium');
  for (const text of ['First', 'Second']) await putLabel(text);
  await signIn(page, server, '/admin/styles/medium');
  await addEffect(page, 'Rotate');
  await label(page).fill('Unsaved');
  await button(page, 'History').click();
  await button(page, 'Restore').click();
  const restore = button(page.getByRole('dialog', { name: 'Restore this version?' }), 'Restore');
  await restore.click();
  expect(questions).toHaveLength(1);
  expect((await server.ok('GET', 'styles/medium')).label).toBe('Second');
  await restore.click();
  await expect(label(page)).toHaveValue('First');
  await expect(effectRows(page)).toHaveCount(0);
  await expect(button(page.getByRole('region', { name: 'Effects' }), 'Undo')).toBeDisabled();

  await label(page).fill('Unsaved again');
  await button(page, 'Revert').click();
  await button(page.getByRole('dialog'), 'Revert').click();
  await expect(label(page)).toHaveValue(declared);
  expect(questions).toHaveLength(3);
  await label(page).fill('Saved');
  await save(page);
  expect((await server.ok('GET', 'styles/medium')).label).toBe('Saved');
});

test('the toast’s Undo asks about a site’s unsaved settings, and replaces them', async ({
  page,
}) => {
  await server.ok('PUT', 'realms/site/keys/blog', { values: { motto: 'Before' } });
  await signIn(page, server, '/admin/sites/blog');
  const motto = setting(page, 'Motto');
  await motto.getByRole('textbox').fill('After');
  await save(page);
  // A toast stays while the pointer is on it.
  await page.getByText('Saved', { exact: true }).hover();
  await motto.getByRole('textbox').fill('Unsaved');
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.accept());
  await button(page, 'Undo').click();
  await asked;
  await expect(motto.getByRole('textbox')).toHaveValue('Before');
  await expect(page.getByText('Unsaved changes')).toBeHidden();
  expect(await blogValues()).toEqual({ motto: 'Before' });
});

test('what is typed in a site’s settings during a slow save stays as unsaved', async ({ page }) => {
  await server.ok('PUT', 'realms/site/keys/blog', { values: {} });
  await signIn(page, server, '/admin/sites/blog');
  const [motto, phone] = [setting(page, 'Motto'), setting(page, 'Phone')];
  await button(motto, 'Override').click();
  await motto.getByRole('textbox').fill('Sent');
  await slowly(
    page,
    () => button(page, 'Save').click(),
    async () => {
      await motto.getByRole('textbox').fill('Sent, and more');
      await expect(motto.getByRole('textbox')).toHaveValue('Sent, and more');
      await button(phone, 'Override').click();
      await phone.getByRole('textbox').fill('2');
    },
  );
  await expect(motto.getByRole('textbox')).toHaveValue('Sent, and more');
  await expect(page.getByText('Unsaved changes')).toBeVisible();
  expect(await blogValues()).toEqual({ motto: 'Sent' });
  await save(page);
  expect(await blogValues()).toEqual({ motto: 'Sent, and more', phone: '2' });
});

test('a matrix cell and a dialog stay open on what is typed during a slow save', async ({
  page,
}) => {
  const dialog = page.getByRole('dialog');
  const field = dialog.getByRole('textbox').first();
  async function typeDuringSave() {
    await field.fill('Sent');
    await slowly(
      page,
      () => button(dialog, 'Save').click(),
      () => field.fill('Typed later'),
    );
    await expect(field).toHaveValue('Typed later');
    await button(dialog, 'Save').click();
    await expect(dialog).toBeHidden();
  }
  await server.ok('PUT', 'realms/site/keys/blog', { values: { motto: 'Old' } });
  await signIn(page, server, '/admin/matrix?realm=site');
  await page.getByRole('row', { name: /Motto/ }).getByRole('button').click();
  await typeDuringSave();
  expect(await blogValues()).toEqual({ motto: 'Typed later' });

  await signIn(page, server, '/admin/roles');
  await button(page, 'Edit Editor').click();
  await typeDuringSave();
  expect((await server.ok('GET', 'roles/editor')).label).toBe('Typed later');
});

test('a form whose subject was deleted says so, and offers what can be done', async ({ page }) => {
  const deleted = page.getByText('Someone deleted this after you opened it');
  await putStyle('gone');
  await signIn(page, server, '/admin/styles/gone');
  await label(page).fill('Mine');
  await server.ok('DELETE', 'styles/gone');
  await button(page, 'Save').click();
  await expect(page.getByText(/Someone deleted this/)).toBeVisible();
  await expect(conflict(page)).toBeHidden();
  await button(page, 'Create it again from mine').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Mine');
  expect(await typesOf('gone')).toEqual(['scale']);

  await server.ok('PUT', 'sites/shop', { label: 'Shop', hosts: [] });
  await signIn(page, server, '/admin/sites/shop');
  await button(setting(page, 'Motto'), 'Override').click();
  await server.ok('DELETE', 'sites/shop');
  await button(page, 'Save').click();
  await expect(deleted).toBeVisible();
  await expect(button(page, 'Create it again from mine')).toBeHidden();
  await button(page, 'Discard mine and leave').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Sites');

  const account = { name: 'Ada', email: 'ada@example.org', role: 'editor' };
  const { id } = await server.ok('POST', 'users', { ...account, password: 'a long password' });
  await signIn(page, server, '/admin/users');
  await page.getByRole('button', { name: /^Edit (Ada|ada@)/ }).click();
  await page.getByLabel('Name').fill('Ada L.');
  await server.ok('DELETE', `users/${id}`);
  await button(page, 'Save').click();
  await button(page, 'Discard mine and leave').click();
  await expect(page.getByText(account.email)).toBeHidden();
});
