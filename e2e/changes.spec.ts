import { changesOn, pdf, scripted } from '../test/changes/scene';
import { png } from '../test/media/library';
import { expect, signIn, test, useServer, visit } from './support/fixtures';
import { axeFindings, sidewaysScroll } from './support/inspect';

const server = useServer();
const { put, get, site, set, values, variable, user } = changesOn(server);
const button = (within, name) => within.getByRole('button', { name, exact: true });
const dialog = (page, name) => page.getByRole('dialog', { name });
const impactIn = (within) => within.getByRole('list', { name: 'Impact' });
const entryWith = (page, text) => page.locator('ol > li').filter({ hasText: text }).first();

test.beforeAll(async () => {
  await site('blog', { label: 'Blog', hosts: ['blog.example.org'] });
  await site('shop', { label: 'Shop' });
  await variable('site_name', 'string', 'Example', 'Site name');
  await variable('slogan', 'string', '', 'Slogan');
});

test('Delete names what uses a variable, and the toast brings it all back', async ({ page }) => {
  await variable('price', 'number', 1, 'Price');
  for (const name of ['blog', 'shop']) await set(`site/${name}`, { price: 2 });
  await put('styles/tag', {
    label: 'Price tag',
    effects: [scripted('return `${variables.price}`')],
  });
  await signIn(page, server, '/admin/variables/price');
  await button(page, 'Delete').click();
  const question = dialog(page, 'Delete Price?');
  await expect(impactIn(question)).toContainText('2 overrides removed');
  await expect(question.getByRole('link', { name: 'Price tag' })).toBeVisible();
  expect(await axeFindings(page)).toEqual([]);
  await button(question, 'Delete').click();
  await expect(page).toHaveURL(/variables$/);
  await button(page, 'Undo').click();
  await expect(page.getByRole('link', { name: 'Price' })).toBeVisible();
  expect([await values('site/blog'), await values('site/shop')]).toEqual([
    { price: 2 },
    { price: 2 },
  ]);
});

test('a form asks before it does harm, keeps the edit on Cancel, and otherwise asks nothing', async ({
  page,
}) => {
  await put('roles/clerk', { label: 'Clerk', permissions: ['media.read'] });
  await user('clerk@example.org', { role: 'clerk' });
  await signIn(page, server, '/admin/roles');
  await button(page, 'Edit Clerk').click();
  const form = dialog(page, /Clerk/);
  await form.getByRole('checkbox', { name: /users\.manage/ }).check();
  await button(form, 'Save').click();
  const question = dialog(page, 'This change does more');
  await expect(impactIn(question)).toContainText('1 account granted users.manage');
  await button(question, 'Cancel').click();
  await expect(form.getByRole('checkbox', { name: /users\.manage/ })).toBeChecked();
  expect((await get('roles/clerk')).permissions).toEqual(['media.read']);
  await button(form, 'Save').click();
  await button(question, 'Go ahead').click();
  await expect.poll(async () => (await get('roles/clerk')).permissions).toContain('users.manage');

  await button(page, 'Edit Clerk').click();
  await form.getByLabel('Label').fill('Scribe');
  await button(form, 'Save').click();
  await expect(button(page, 'Edit Scribe')).toBeVisible();
});

test('the audit log undoes one change, and shows both values of one that was changed again', async ({
  page,
}) => {
  for (const name of ['One', 'Two']) await set('site/blog', { site_name: name });
  await set('site/blog', { slogan: 'First' });
  await set('site/blog', { slogan: 'Second' });
  await set('site/blog', { slogan: 'Third' });
  await signIn(page, server, '/admin/audit');
  await button(entryWith(page, 'Blog: Site name, from “One” to “Two”'), 'Undo this change').click();
  const undo = dialog(page, 'Undo this change?');
  await expect(undo).toContainText('Blog: Site name, from “Two” to “One”');
  await button(undo, 'Undo').click();
  await expect(undo).toBeHidden();
  expect(await values('site/blog')).toMatchObject({ site_name: 'One', slogan: 'Third' });

  await page.getByLabel('Search names and variables').fill('slogan');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Site name')).toHaveCount(0);
  await page.setViewportSize({ width: 390, height: 800 });
  expect(await sidewaysScroll(page)).toBe(0);
  await button(entryWith(page, 'from “First” to “Second”'), 'Undo this change').click();
  await expect(undo.getByRole('definition')).toHaveText(['“Third”', '“First”']);
  expect(await axeFindings(page)).toEqual([]);
  await button(undo, 'Undo anyway').click();
  await expect.poll(async () => (await values('site/blog')).slogan).toBe('First');
});

test('Restore asks about unsaved edits, and then shows the stored version', async ({ page }) => {
  for (const label of ['Early', 'Late']) await variable('motto', 'string', '', label);
  await signIn(page, server, '/admin/variables/motto');
  const label = page.getByLabel('Label', { exact: true });
  await label.fill('Unsaved');
  await button(page, 'History').click();
  await expect(dialog(page, 'History')).toContainText('Label, from “Early” to “Late”');
  await button(dialog(page, 'History'), 'Restore').click();
  const restore = dialog(page, 'Restore this version?');
  await expect(restore).toContainText('Label, from “Late” to “Early”');
  page.once('dialog', (question) => void question.dismiss());
  await button(restore, 'Restore').click();
  expect((await get('variables/motto')).label).toBe('Late');
  page.once('dialog', (question) => void question.accept());
  await button(restore, 'Restore').click();
  await expect(label).toHaveValue('Early');
  await label.fill('Edited after');
  await button(page, 'Save').click();
  await expect.poll(async () => (await get('variables/motto')).label).toBe('Edited after');
});

test('an editor without the audit log is asked before a PDF replaces an image, and undoes a deletion', async ({
  page,
}) => {
  const editor = { email: 'editor@example.org', password: 'a long password' };
  await user(editor.email, { sites: ['blog'] });
  const { id } = await server.upload(await png(), 'cover.png', { site: 'blog' });
  await put('entities/article/1', {
    label: 'Summer trip',
    site: 'blog',
    media: [{ field: 'image', mediaId: id }],
  });
  await signIn(page, server, `/admin/media/${id}`, editor);
  await button(page, 'Replace').click();
  const chosen = { name: 'cover.pdf', mimeType: 'application/pdf', buffer: pdf };
  await page.locator('input[type=file]').setInputFiles(chosen);
  const question = dialog(page, 'This change does more');
  await expect(impactIn(question)).toContainText('its styled URLs stop working');
  expect((await get(`media/${id}`)).mimetype).toBe('image/png');
  await button(question, 'Go ahead').click();
  await expect(page.getByRole('heading', { name: 'cover.pdf', exact: true })).toBeVisible();
  await button(page, 'Undo').click();
  await expect(page.getByRole('heading', { name: 'cover.png', exact: true })).toBeVisible();

  await button(page, 'Delete').click();
  await expect(impactIn(page)).toContainText('Summer trip');
  await button(page.getByRole('dialog'), 'Delete').click();
  await expect(page).toHaveURL(/media$/);
  await button(page.getByRole('listitem').filter({ hasText: 'Deleted cover.png' }), 'Undo').click();
  await expect(page.getByRole('link', { name: /cover\.png/ })).toBeVisible();
  expect((await get('entities/article/1')).media).toHaveLength(1);
});

test('an import shows its impact, and asks before it takes a host from a site', async ({
  page,
}) => {
  await signIn(page, server, '/admin/transfer');
  const buffer = Buffer.from('backlot: 1\nsites: { blog: { label: Blog, hosts: [staging.test] } }');
  await page
    .locator('input[type=file][multiple]')
    .setInputFiles({ name: 'a.yaml', mimeType: 'text/plain', buffer });
  await expect(impactIn(page)).toContainText('blog.example.org');
  await button(page, 'Import 1 change').click();
  await button(dialog(page, 'This change does more'), 'Go ahead').click();
  await expect(page.getByText('Done: 1 updated.')).toBeVisible();

  await visit(page, `${server.url}/admin/sites/blog`);
  await button(page, 'Delete').click();
  await expect(impactIn(page)).toContainText('1 member left without access');
  await expect(page.getByRole('dialog')).toContainText('Move or delete them first');
});
