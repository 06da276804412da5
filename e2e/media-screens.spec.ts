import type { Locator, Page } from '@playwright/test';
import { solid } from '../test/images/pictures';
import { startProviderStandIn, type ProviderStandIn } from '../test/media/provider-stand-in';
import { expect, signIn, test, useServer } from './support/fixtures';
import { axeFindings, sidewaysScroll } from './support/inspect';

let providers: ProviderStandIn;
const server = useServer(async () => {
  providers = await startProviderStandIn();
  return { env: providers.env };
});
test.afterAll(() => providers.close());

const chosen = (name: string, text = name) => ({
  name,
  mimeType: 'x/y',
  buffer: Buffer.from(text),
});
const button = (scope: Page | Locator, name: string) =>
  scope.getByRole('button', { name, exact: true });
const uriOf = async (name: string) => (await server.ok('GET', `media?q=${name}`)).items[0]?.uri;
const upload = (name: string) => server.upload(Buffer.from(name), name);

/** Keeps uploads under way until what it gives is called. */
async function holdUploads(page: Page) {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/api/v1/media', (route) => released.then(() => route.continue()));
  return release;
}

async function openPicker(page: Page) {
  await server.ok('PUT', 'entities/article/1', { label: 'Article' });
  await signIn(page, server, '/admin/entities/article/1');
  await button(page, 'Add files').click();
  return page.getByRole('dialog', { name: 'Choose files' });
}

async function addLink(page: Page, link: string) {
  await button(page, 'Add a link').click();
  await page.getByLabel('Link', { exact: true }).fill(link);
  await page.keyboard.press('Enter');
}

test('uploads stay private after Back and after a reload', async ({ page }) => {
  await signIn(page, server, '/admin/media');
  await button(page, 'to public://').click();
  await page.getByRole('dialog').getByLabel('Scheme').selectOption('private');
  await page.getByRole('dialog').getByLabel('Folder').fill('legal');
  await page.keyboard.press('Escape');
  const input = page.locator('input[type=file]');
  await input.setInputFiles(chosen('first.txt'));
  await page.getByRole('link', { name: 'first.txt' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('first.txt');
  await page.goBack();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Library');
  await input.setInputFiles(chosen('second.txt'));
  await expect.poll(() => uriOf('second')).toBe('private://legal/second.txt');

  await page.reload();
  await expect(button(page, 'to private://legal/')).toBeVisible();
});

test('the picker keeps its destination when it opens again', async ({ page }) => {
  const picker = await openPicker(page);
  await button(picker, 'to public://').click();
  await page
    .getByRole('dialog', { name: 'Where uploads go' })
    .getByLabel('Scheme')
    .selectOption('private');
  await page.keyboard.press('Escape');
  await button(picker, 'Close').click();
  await button(page, 'Add files').click();
  await picker.locator('input[type=file]').setInputFiles(chosen('third.txt'));
  await expect.poll(() => uriOf('third')).toBe('private://third.txt');
});

test("the picker's Use waits for uploads, and their failures are told", async ({ page }) => {
  await upload('ready.txt');
  const picker = await openPicker(page);
  await picker.getByRole('button', { name: 'ready.txt' }).click();
  const release = await holdUploads(page);
  await picker
    .locator('input[type=file]')
    .setInputFiles([chosen('late.txt'), chosen('void.txt', '')]);
  await expect(picker.getByRole('button', { name: /^Use / })).toBeDisabled();
  release();
  await button(picker, 'Use 2 files').click();
  await expect(page.getByRole('link', { name: 'late.txt' })).toBeVisible();
  await expect(page.getByText('void.txt was not uploaded')).toBeVisible();
});

test('uploads that outlast the picker say how they ended', async ({ page }) => {
  const picker = await openPicker(page);
  const release = await holdUploads(page);
  await picker
    .locator('input[type=file]')
    .setInputFiles([chosen('after.txt'), chosen('blank.txt', '')]);
  await button(picker, 'Close').click();
  release();
  await expect(page.getByText('blank.txt was not uploaded')).toBeVisible();
  await expect(page.getByText('after.txt is in the library, but was not chosen')).toBeVisible();
});

test("the picker's footer stays on the screen under a list of uploads", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  const picker = await openPicker(page);
  await picker
    .locator('input[type=file]')
    .setInputFiles([...'abcdefg'].map((name) => chosen(`${name}.txt`)));
  await expect(button(picker, 'Use 7 files')).toBeInViewport({ ratio: 1 });
  expect(await axeFindings(page)).toEqual([]);
  await page.setViewportSize({ width: 390, height: 720 });
  await expect(button(picker, 'Use 7 files')).toBeInViewport({ ratio: 1 });
});

test('ticking a file leaves uploads and their failures in sight', async ({ page }) => {
  await upload('ticked.txt');
  await signIn(page, server, '/admin/media?view=list');
  await page.locator('input[type=file]').setInputFiles(chosen('nothing.txt', ''));
  await page.getByLabel('Select ticked.txt').click();
  await expect(page.getByText('1 selected')).toBeInViewport();
  await expect(page.getByText('"nothing.txt" is empty')).toBeInViewport();
});

test('a name of 200 characters widens no page on a phone', async ({ page }) => {
  const { id } = await upload(`${'n'.repeat(196)}.txt`);
  const media = [{ field: 'attachment', mediaId: id }];
  await server.ok('PUT', 'entities/article/2', { label: 'l'.repeat(200), media });
  await page.setViewportSize({ width: 390, height: 800 });
  await signIn(page, server, '/admin/entities/article/2');
  await expect(page.getByRole('list', { name: 'Rendered media' }).getByRole('link')).toBeVisible();
  expect(await sidewaysScroll(page)).toBe(0);
  for (const path of ['entities', 'media', 'media?view=list', `media/${id}`]) {
    await page.goto(`${server.url}/admin/${path}`);
    expect(await sidewaysScroll(page), path).toBe(0);
  }
});

test('a known video keeps its start time until its page changes it', async ({ page }) => {
  const { id } = await server.ok('POST', 'media', { url: 'https://youtu.be/abcdefghijk?t=90' });
  const start = async () => (await server.ok('GET', `media/${id}`)).embed.start;
  await signIn(page, server, '/admin/media');
  await addLink(page, 'https://youtu.be/abcdefghijk?t=10');
  await expect(page.getByText('is in the library already')).toBeVisible();
  expect(await start()).toBe(90);
  await expect(page.getByText('It still starts at 90 seconds')).toBeVisible();

  await page.getByRole('link', { name: 'A YouTube video' }).click();
  await page.getByLabel('Starts at').fill('2m5s');
  await button(page, 'Save').click();
  await expect.poll(start).toBe(125);
});

test("a link's dropped query string and its errors are told in plain words", async ({ page }) => {
  await server.ok('PUT', 'sources/dam', { label: 'DAM', baseUrl: `${providers.url}/flickr/` });
  await signIn(page, server, '/admin/media');
  await addLink(page, `${providers.url}/flickr/cover.jpg?size=large`);
  await expect(page.getByText('"?size=large" was left out')).toBeVisible();
  await addLink(page, 'module://backlot/none.png');
  await expect(
    page.getByText('There is no file module://backlot/none.png.', { exact: true }),
  ).toBeVisible();
});

const deletable = {
  file: async () => ['media', (await upload('doomed.txt')).filename],
  entity: async () => [
    'entities',
    (await server.ok('PUT', 'entities/page/1', { label: 'Doomed' })).label,
  ],
  source: async () => [
    'sources',
    (await server.ok('PUT', 'sources/old', { label: 'Doomed', baseUrl: providers.url })).label,
  ],
};

for (const [kind, create] of Object.entries(deletable)) {
  test(`Back never shows a deleted ${kind}`, async ({ page }) => {
    const [list, name] = await create();
    await signIn(page, server, `/admin/${list}`);
    const heading = page.getByRole('heading', { level: 1 });
    const link = page.getByRole('main').getByRole('link', { name });
    // Twice, so that an earlier entry of the browser's history shows it too.
    await link.click();
    await expect(heading).toHaveText(name);
    await page.locator(`a[href="/admin/${list}"]`).first().click();
    await expect(heading).not.toHaveText(name);
    await link.click();
    await button(page, 'Delete').click();
    await button(page.getByRole('dialog'), 'Delete').click();
    await expect(page).toHaveURL(`${server.url}/admin/${list}`);
    await expect(link).toBeHidden();

    await page.goBack();
    await expect(page).toHaveURL(`${server.url}/admin/${list}`);
    await expect(link).toBeHidden();
    await page.goBack();
    await expect(heading).toHaveText(/not found/i);
  });
}

test('Back never shows a file that was deleted from the list', async ({ page }) => {
  const { id } = await upload('listed.txt');
  await signIn(page, server, `/admin/media/${id}`);
  await page.locator('a[href="/admin/media"]').first().click();
  await page.getByLabel('Select listed.txt').click();
  await button(page, 'Delete').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await expect(page.getByText('Deleted listed.txt')).toBeVisible();
  await page.goBack();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(/not found/i);
});

test.describe('the import page', () => {
  const style = `name: lettered
label: Lettered
effects:
  a: { id: image_effects_watermark, weight: 0, data: { watermark_image: 'public://mark.png' } }
  b: { id: image_effects_text_overlay, weight: 1, data: { text_string: Hi, font: { uri: 'public://brand.ttf' } } }`;

  async function rehearse(page: Page) {
    await signIn(page, server, '/admin/transfer');
    await page
      .locator('input[type=file][multiple]')
      .setInputFiles(chosen('image.style.lettered.yml', style));
    await expect(button(page, 'Import 1 change')).toBeVisible();
  }

  test('takes only a font for a font, and only an image for an image', async ({ page }) => {
    await rehearse(page);
    const image = { ...chosen('brand.ttf'), buffer: await solid(8, 8, 'red').png().toBuffer() };
    const font = 'node_modules/dejavu-fonts-ttf/ttf/DejaVuSans-ExtraLight.ttf';
    for (const [name, wrong, refusal, right] of [
      ['brand.ttf', image, 'is not a font', font],
      ['mark.png', font, 'is not an image', image],
    ] as const) {
      const row = page.getByRole('listitem').filter({ hasText: `public://${name} for` });
      await row.locator('input').setInputFiles(wrong);
      await expect(row.getByRole('alert')).toContainText(refusal);
      await row.locator('input').setInputFiles(right);
      await expect(row).toContainText('Uploaded');
    }
  });

  test('says offline that no answer came, and imports nothing unasked', async ({
    page,
    context,
  }) => {
    await rehearse(page);
    await context.setOffline(true);
    await button(page, 'Import 1 change').click();
    await expect(page.getByText('Backlot did not answer')).toBeVisible();
    await expect(page.getByText('It goes on')).toBeHidden();
    await context.setOffline(false);
    await button(page, 'Import 1 change').click();
    await expect(page.getByText('Done: 1 created')).toBeVisible();
  });
});
