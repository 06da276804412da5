import sharp from 'sharp';
import { pixelsOf, quadrants } from '../test/images/pictures';
import { adminUser } from '../test/support/server';
import { addEffect, effectForm, previewOf, previewPixels } from './editor-page';
import { expect, test, useServer, visit } from './support/fixtures';

const server = useServer({
  env: { BACKLOT_ADMIN_EMAIL: '', BACKLOT_ADMIN_PASSWORD: '', BACKLOT_ADMIN_API_KEY: '' },
});

test('a new administrator uploads a photo, builds a style and opens its URL', async ({ page }) => {
  await expect.poll(() => server.output).toContain('/setup?token=');
  await visit(page, /http\S+\/setup\?token=\S+/.exec(server.output)[0]);
  await page.getByLabel('Name').fill('Administrator');
  await page.getByLabel('Email').fill(adminUser.email);
  await page
    .getByLabel(/password/i)
    .first()
    .fill(adminUser.password);
  await page.getByRole('button', { name: 'Create the administrator' }).click();
  await expect(page).toHaveURL(`${server.url}/admin`);

  await visit(page, `${server.url}/admin/media`);
  const buffer = await quadrants(900, 600).jpeg().toBuffer();
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name: 'flag.jpg', mimeType: 'image/jpeg', buffer });
  await expect(page.getByRole('list', { name: 'Files' }).getByText('flag.jpg')).toBeVisible();

  await page.getByRole('link', { name: 'Image styles' }).click();
  await page.getByRole('button', { name: 'New style' }).click();
  await page.getByLabel('Label').fill('Article header');
  await page.getByRole('button', { name: 'Create' }).click();
  await page.getByRole('button', { name: /^Sample/ }).click();
  await page.getByRole('menuitem', { name: /library/ }).click();
  await page.getByRole('dialog').getByText('flag.jpg').click();
  await expect(previewOf(page)).toContainText('900×600 · JPEG');

  const form = effectForm(page);
  await addEffect(page, 'Scale and crop');
  await form.getByLabel('Width').fill('300px');
  await form.getByLabel('Height').fill('200');
  await expect(previewOf(page)).toContainText('300×200 · JPEG');

  await addEffect(page, 'Rotate');
  await expect(previewOf(page)).toContainText('200×300 · JPEG');
  const turned = await previewPixels(page);
  expect(turned.corners(5)).toEqual(['yellow', 'red', 'green', 'blue']);

  await addEffect(page, 'Overlay');
  await form.getByRole('radio', { name: 'top left' }).check();
  await form.getByLabel('Width').fill('50%');
  await expect.poll(async () => (await previewPixels(page)).name(80, 13)).not.toBe('yellow');

  await addEffect(page, 'Convert');
  await expect(previewOf(page)).toContainText('200×300 · WebP');
  await expect(previewOf(page)).toContainText(/smaller than 900×600 · JPEG/);

  await page.getByRole('button', { name: 'Save', exact: true }).click();
  const link = page.getByRole('link', { name: /URL|article_header/ });
  await expect(link).toHaveAttribute(
    'href',
    /\/styles\/article_header\/public\/flag\.jpg\.webp\?itok=/,
  );
  const shown = await previewPixels(page);

  const bytes = await (await page.goto(await link.getAttribute('href'))).body();
  expect(await sharp(bytes).metadata()).toMatchObject({ format: 'webp', width: 200, height: 300 });
  expect((await pixelsOf(bytes)).data.equals(shown.data)).toBe(true);
});
