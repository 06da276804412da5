import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { once } from 'node:events';
import type { Page } from '@playwright/test';
import { startProviderStandIn, type ProviderStandIn } from '../test/media/provider-stand-in';
import { expect, signIn, test, useServer } from './support/fixtures';
import { axeFindings } from './support/inspect';

let providers: ProviderStandIn;
const server = useServer(async () => ({ env: (providers = await startProviderStandIn()).env }));
test.afterAll(() => providers.close());

const ids: Record<string, string> = {};

test.beforeAll(async () => {
  const upload = (path, name) => server.upload(readFileSync(`assets/${path}`), name);
  const link = (url) => server.ok('POST', 'media', { url });
  ids.photo = (await upload('samples/thumbnail.jpg', 'lake.jpg')).id;
  ids.pdf = (await upload('samples/sample.pdf', 'report.pdf')).id;
  ids.zip = (await upload('samples/sample.zip', 'backup.zip')).id;
  ids.video = (await upload('samples/sample.webm', 'clip.webm')).id;
  ids.audio = (await upload('samples/sample.wav', 'chime.wav')).id;
  ids.flickr = (await link('https://www.flickr.com/photos/someone/1234567')).id;
  ids.youtube = (await link('https://youtu.be/abcdefghijk')).id;
  ids.vimeo = (await link('https://vimeo.com/1234567')).id;
});

const rule = (page: Page, title) => page.getByRole('group', { name: `Rule for ${title}` });
const tile = (page: Page, name) => page.getByRole('listitem', { name, exact: true });
const render = (id, bundle) => server.ok('GET', `media/${id}/render/${bundle}`);

async function addRule(page: Page, title) {
  await page.getByRole('button', { name: 'Add a rule' }).click();
  await page.getByRole('menuitem', { name: title }).click();
}

async function save(page: Page) {
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Unsaved changes')).toBeHidden();
}

async function expectImage(holder, src, naturalWidth) {
  const image = holder.locator('img');
  await expect(image).toHaveAttribute('src', src);
  await image.scrollIntoViewIfNeeded();
  await expect(image).toHaveJSProperty('naturalWidth', naturalWidth);
}

test('an administrator builds the "Small image" bundle, and each file shows the right thing', async ({
  page,
}) => {
  await signIn(page, server, '/admin/bundles');
  await page.getByRole('button', { name: 'New bundle' }).click();
  await page.getByLabel('Label').fill('Small image');
  await page.getByRole('button', { name: 'Create' }).click();

  for (const [title, style] of [
    ['Images', 'image:style:thumbnail'],
    ['Flickr', 'flickr:style:medium'],
    ['YouTube', 'youtube:lightbox'],
  ]) {
    await addRule(page, title);
    await expect(rule(page, title).getByLabel('Display style')).toBeFocused();
    await rule(page, title).getByLabel('Display style').selectOption(style);
  }
  await rule(page, 'Everything else').getByLabel('Display style').selectOption('file:icon:large');
  await expect(rule(page, 'YouTube').getByRole('option')).toHaveText([
    ...['YouTube player', 'YouTube lightbox', 'YouTube thumbnail', 'Link to YouTube'],
    ...['Link with name and size', 'Small icon', 'Large icon'],
  ]);

  // The last change above, so the preview has now caught up.
  for (const name of ['PDF', 'Archive']) {
    await expect(tile(page, name).locator('img')).toHaveCSS('width', '96px');
  }
  await expectImage(tile(page, 'PDF'), /icons\/pdf\.svg/, 48);
  await expectImage(tile(page, 'Archive'), /icons\/archive\.svg/, 48);
  await expect(tile(page, 'Archive').getByRole('link')).toHaveAttribute('href', /backup\.zip/);
  await expectImage(tile(page, 'Photo'), /\/styles\/thumbnail\/public\/lake\.jpg/, 100);
  await expectImage(tile(page, 'Flickr'), /\/styles\/medium\/flickr\//, 220);
  await expectImage(tile(page, 'YouTube'), /\/files\/youtube\/abcdefghijk/, 640);

  const link = tile(page, 'YouTube').getByRole('link', { name: 'A YouTube video' });
  const lightbox = page.getByRole('dialog', { name: 'A YouTube video' });
  await link.press('Enter');
  await expect(lightbox.frameLocator('iframe').getByRole('heading')).toContainText('would play');
  await expect(lightbox.getByRole('button', { name: 'Close' })).toBeFocused();
  await lightbox.locator('iframe').click();
  await expect(lightbox.getByRole('status')).toContainText('to leave the player');
  await page.keyboard.press('Tab');
  await expect(lightbox.getByRole('button', { name: 'Close' })).toBeFocused();
  await expect(lightbox.getByRole('status')).toBeEmpty();
  await page.keyboard.press('Escape');
  await expect(page.locator('iframe')).toHaveCount(0);
  await expect(link).toBeFocused();

  await save(page);
  expect(await axeFindings(page)).toEqual([]);
  const shown = ['photo', 'flickr', 'youtube', 'pdf', 'zip'].map((name) =>
    render(ids[name], 'small_image'),
  );
  expect((await Promise.all(shown)).map(({ style }) => style)).toEqual([
    ...['image:style:thumbnail', 'flickr:style:medium', 'youtube:lightbox'],
    ...['file:icon:large', 'file:icon:large'],
  ]);
});

test('links that are added while the providers are down still show', async ({ page }) => {
  providers.down = true;
  await signIn(page, server, '/admin/bundles/small_image');
  for (const [url, shown] of [
    ['https://youtu.be/zzzzzzzzzzz', 'youtube:lightbox'],
    ['https://flic.kr/p/2abcde', 'file:icon:large'],
  ]) {
    await page.getByRole('button', { name: 'Try a file' }).click();
    await page.getByRole('button', { name: 'Add a link' }).click();
    await page.getByLabel('Link', { exact: true }).fill(url);
    await page.keyboard.press('Enter');
    await expect(tile(page, 'Chosen file')).toContainText(shown);
  }
  providers.down = false;
});

test('a ready-made bundle is overridden and reverted, one mimetype at a time', async ({ page }) => {
  const stored = () => server.ok('GET', 'bundles/teaser');
  const original = await stored();
  await signIn(page, server, '/admin/bundles/teaser');
  await rule(page, 'Images').getByLabel('Display style').selectOption('image:style:medium');
  await page.getByRole('button', { name: 'Remove Vimeo' }).click();
  await save(page);
  await expect(rule(page, 'Images').getByText('Overridden')).toBeVisible();
  await expect(rule(page, 'YouTube').getByText('Overridden')).toBeHidden();
  expect((await render(ids.photo, 'teaser')).style).toBe('image:style:medium');
  expect((await render(ids.youtube, 'teaser')).style).toBe('youtube:thumbnail');

  await page.getByRole('button', { name: 'Revert Images' }).click();
  await save(page);
  expect((await render(ids.photo, 'teaser')).style).toBe('image:style:square_thumbnail');
  expect((await stored()).state).toBe('overridden');

  await page.getByRole('button', { name: 'Revert Vimeo' }).click();
  await save(page);
  await expect(page.getByText('Default', { exact: true })).toBeVisible();
  expect(await stored()).toEqual(original);

  await addRule(page, 'Another mimetype');
  await page.keyboard.type('jpg');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(rule(page, 'New rule')).toContainText('Write a mimetype such as image/png');
  const pattern = page.getByLabel('Mimetype').nth(3);
  await pattern.fill('IMAGE/*');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('There is already a rule for image/*.')).toBeVisible();
  await pattern.fill('application/vnd.ms-excel');
  await expect(rule(page, 'application/vnd.ms-excel')).toContainText('Does not fit');
  await page.getByLabel('Display style').nth(3).selectOption('file:link');
  await save(page);
  await page.getByRole('button', { name: 'Revert', exact: true }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Revert' }).click();
  await expect(page.getByRole('heading', { level: 3 })).toHaveCount(4);
  expect(await stored()).toEqual(original);
});

test('a responsive set gives a narrow window its own crop', async ({ page }) => {
  await signIn(page, server, '/admin/responsive-sets?new=1');
  await page.getByLabel('Label').fill('Banner');
  const addStyle = async (holder, name) => {
    await holder.getByRole('button', { name: 'Add a style' }).click();
    await page.getByRole('option', { name }).click();
  };
  for (const style of ['Medium', 'Large']) await addStyle(page, style);
  await page.getByRole('button', { name: 'Create' }).click();

  await page.getByRole('button', { name: 'Add a source' }).click();
  const source = page.getByRole('group', { name: 'Source 1' });
  await addStyle(source, 'Square thumbnail');
  await source.getByLabel('Media query').fill('max-width: 600px');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(source).toContainText('in parentheses');
  await expect(page.getByRole('status').filter({ hasText: 'in parentheses' })).toBeVisible();
  await expect(page.locator('iframe')).toBeVisible();
  await source.getByLabel('Media query').fill('(max-width: 600px)');
  await save(page);

  const image = page.frameLocator('iframe').locator('picture img');
  const chosen = () => image.evaluate((img: HTMLImageElement) => img.currentSrc).catch(() => '');
  await expect.poll(chosen).toContain('/styles/large/');
  await page.getByRole('radio', { name: '390 px' }).click();
  await expect.poll(chosen).toContain('/styles/square_thumbnail/');
  await expect(page.getByRole('row', { name: 'max-width' })).toContainText('Shown');
});

test('on another site, an alt stays text in every display style and the lightbox works', async ({
  page,
}) => {
  const alt = '"><script>document.title = "broken"</script>';
  const parts = [];
  const shown = new Set();
  for (const id of Object.values(ids)) await server.ok('PATCH', `media/${id}`, { alt, title: alt });
  const { items } = await server.ok('GET', 'display-styles');
  const styles = items.filter(
    ({ name, argumentLabel }) => !argumentLabel || /:(medium|banner)$/.test(name),
  );
  const files = (await server.ok('GET', 'media')).items;
  for (const { name, mimetypes } of styles) {
    const fits = ({ mimetype }) =>
      mimetypes.some((own) => mimetype.startsWith(own.replace('*', '')));
    await server.ok('PUT', 'bundles/trial', { label: 'Trial', mimetypes: { '*': name } });
    const { style, html } = await render(files.findLast(fits).id, 'trial');
    shown.add(style);
    parts.push(`<div data-style="${style}">${html}</div>`);
  }
  expect(shown.size).toBe(20);

  const head = `<!doctype html><title>A site</title><script defer src="${server.url}/embed/backlot.js"></script>`;
  const site = createServer((_, response) =>
    response.setHeader('content-type', 'text/html; charset=utf-8').end(head + parts.join('')),
  );
  await once(site.listen(0, '127.0.0.1'), 'listening');
  try {
    await page.goto(`http://127.0.0.1:${site.address().port}`);
    await expect(page.locator('script')).toHaveCount(1);
    const texts = await page.locator('[data-style]').evaluateAll((holders) =>
      holders.map((holder) => {
        const named = holder.querySelector('[alt]:not([alt=""]), [aria-label], iframe');
        const names = ['alt', 'aria-label', 'title'].map((name) => named?.getAttribute(name));
        return names.find(Boolean) ?? holder.querySelector('.backlot-name')?.textContent;
      }),
    );
    expect(texts).toEqual(parts.map(() => alt));

    await page.locator('[data-style="image:lightbox:medium"] a').press('Enter');
    await expectImage(page.getByRole('dialog'), /\/files\/public\/lake\.jpg/, 640);
    await expect(page.getByRole('dialog').locator('figcaption')).toHaveText(alt);
    await expect(page.getByRole('button', { name: 'Close' })).toHaveCSS('position', 'fixed');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await expect(page).toHaveTitle('A site');
  } finally {
    site.closeAllConnections();
    site.close();
  }
});
