import { expect, signIn, test, useServer } from './support/fixtures';

const server = useServer();
const button = (within, name) => within.getByRole('button', { name, exact: true });
const chosen = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
const putMotto = (value) =>
  server.ok('PUT', 'variables/motto', { label: 'Motto', type: 'string', default: value });
const motto = async () => (await server.ok('GET', 'variables/motto')).default;
const warning = 'Someone has changed "motto" in the meantime';

function formWith(text) {
  const form = new FormData();
  form.set('file', new Blob([text]), 'notes.txt');
  return form;
}

test('Replace does not overwrite a replacement made since the page opened', async ({ page }) => {
  const { id, url } = await server.ok('POST', 'media', formWith('first'));
  await signIn(page, server, `/admin/media/${id}`);
  await server.ok('PUT', `media/${id}/file`, formWith('theirs'));
  await button(page, 'Replace').click();
  await page.locator('input[type=file]').setInputFiles(chosen('notes.txt', 'mine'));
  await expect(page.getByText('Someone changed this file after you opened it')).toBeVisible();
  expect(await (await fetch(url)).text()).toBe('theirs');
});

test('a restore first shows a change that was made after its dialog opened', async ({ page }) => {
  for (const value of ['One', 'Two']) await putMotto(value);
  await signIn(page, server, '/admin/variables/motto');
  await button(page, 'History').click();
  await button(page.getByRole('dialog'), 'Restore').click();
  const dialog = page.getByRole('dialog', { name: 'Restore this version?' });
  await expect(dialog).toContainText('from “Two” to “One”');
  await putMotto('Theirs');
  await button(dialog, 'Restore').click();
  await expect(dialog).toContainText('Someone changed it just now');
  await expect(dialog).toContainText('from “Theirs” to “One”');
  expect(await motto()).toBe('Theirs');
  await button(dialog, 'Restore').click();
  await expect.poll(motto).toBe('One');
});

test('an import runs dry again if one of its documents has changed', async ({ page }) => {
  await putMotto('Before');
  await signIn(page, server, '/admin/transfer');
  const yaml = 'backlot: 1\nvariables: { motto: { label: Motto, type: string, default: Mine } }';
  await page.locator('input[type=file][multiple]').setInputFiles(chosen('backlot.yaml', yaml));
  const results = page.getByRole('list', { name: 'Results' });
  await expect(results).toContainText('Before');
  await putMotto('Theirs');
  await button(page, 'Import 1 change').click();
  await expect(page.getByText(warning)).toBeVisible();
  await expect(results).toContainText('Theirs');
  expect(await motto()).toBe('Theirs');

  await server.ok('PUT', 'variables/other', { label: 'Other', type: 'string', default: '' });
  await button(page, 'Import 1 change').click();
  await expect(page.getByText('Done: 1 updated.')).toBeVisible();
  expect(await motto()).toBe('Mine');
});
