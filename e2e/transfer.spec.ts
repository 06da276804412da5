import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, signIn, test, useServer } from './support/fixtures';
import { axeFindings, sidewaysScroll } from './support/inspect';

const server = useServer();

const drupalFolder = {
  'image.style.large.yml': `name: large
label: Large
effects:
  a: { id: image_scale, weight: 0, data: { width: 960, height: 480, upscale: false } }`,
  'image.style.marked.yml': `name: marked
label: Marked
effects:
  a: { id: image_effects_watermark, weight: 0, data: { watermark_image: themes/shop/logo.png } }`,
  'broken.yml': 'name: broken\neffects: [',
  'screenshot.png': 'not sent',
  '.hidden.yml': 'not: [sent',
};

test("a dry run shows what a Drupal site's folder would change, and the import then does it", async ({
  page,
}) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'backlot-sync-'));
  for (const [name, text] of Object.entries(drupalFolder))
    fs.writeFileSync(path.join(folder, name), text);
  await signIn(page, server, '/admin/transfer');
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a folder' }).click();
  await (await chooser).setFiles(folder);

  const rows = page.getByRole('list', { name: 'Results' }).locator('> li');
  await expect(rows).toHaveText([
    /Skip.*broken.yml.*Line 2/,
    /Update.*large.*effects.0.width.*480.*960/,
    /Create.*marked/,
  ]);
  await expect(page.getByText('Passed over: 2 files')).toBeVisible();
  fs.rmSync(folder, { recursive: true });
  expect((await server.api('GET', 'styles/marked')).status).toBe(404);
  expect(await axeFindings(page)).toEqual([]);
  await page.setViewportSize({ width: 390, height: 800 });
  expect(await sidewaysScroll(page)).toBeFalsy();

  await expect(page.getByRole('group', { name: 'Import', exact: true })).toBeFocused();
  await page.getByRole('button', { name: 'Import 2 changes' }).click();
  await expect(page.getByText('Done: 1 created, 1 updated, 1 skipped.')).toBeVisible();
  expect((await server.ok('GET', 'styles/marked/health')).problems).toHaveLength(1);

  const uploader = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Upload public://themes/shop/logo.png' }).click();
  await (await uploader).setFiles('assets/images/watermark.png');
  await expect(page.getByText('Uploaded')).toBeVisible();
  expect((await server.ok('GET', 'styles/marked/health')).problems).toEqual([]);
});

test('the downloaded export, chosen again, would change nothing', async ({ page }) => {
  await signIn(page, server, '/admin/transfer');
  const started = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Download' }).click();
  const download = await started;
  expect(download.suggestedFilename()).toBe('backlot.yaml');
  await page.locator('input[type=file][multiple]').setInputFiles(await download.path());
  await expect(page.getByText(/would be: \d+ unchanged\./)).toBeVisible();
  await expect(page.getByRole('button', { name: 'Import 0 changes' })).toBeDisabled();
});
