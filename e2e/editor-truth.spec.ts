import { solid } from '../test/images/pictures';
import { effectForm, effectRows, previewOf } from './editor-page';
import { expect, signIn, test, useServer, visit } from './support/fixtures';

const server = useServer();
const putStyle = (name, ...effects) => server.ok('PUT', `styles/${name}`, { label: name, effects });
const effectsOf = async (name) => (await server.ok('GET', `styles/${name}`)).effects;
const button = (page, name) => page.getByRole('button', { name, exact: true });
const urlOf = (page) => page.getByRole('group', { name: 'URL', exact: true });
const picture = (color) => solid(300, 200, color).png().toBuffer();
const designer = { email: 'designer@example.org', password: 'a long enough one' };
const text = { type: 'text', size: 40, y: 60 };

test.beforeAll(async () => {
  await server.ok('PUT', 'roles/designer', { label: 'Designer', permissions: ['styles.manage'] });
  await server.ok('POST', 'users', { ...designer, name: 'Designer', role: 'designer' });
});

async function save(page) {
  await button(page, 'Save').click();
  await expect(button(page, 'Discard')).toBeHidden();
}

test('a font is no longer called missing once it is uploaded', async ({ page }) => {
  await putStyle('lettered', { ...text, font: 'public://fonts/DejaVuSerif-Bold.ttf' });
  await expect(server.ok('GET', 'styles/lettered/image')).rejects.toThrow();
  await signIn(page, server, '/admin/styles/lettered');
  await expect(previewOf(page)).toContainText('There is no font');
  await expect(page.getByText('A request for this style failed')).toBeVisible();
  await effectForm(page).getByLabel('Font', { exact: true }).click();
  await page
    .locator('input[type=file]')
    .setInputFiles('node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif-Bold.ttf');
  await expect(page.getByText('There is no font')).toHaveCount(0);
  await expect(page.getByAltText('The style’s result')).toBeVisible();
  await expect(urlOf(page)).toContainText('/styles/lettered/');
});

test('nor is a watermark', async ({ page }) => {
  await putStyle('awaiting', { type: 'overlay', file: 'public://mark.png' });
  await signIn(page, server, '/admin/styles/awaiting');
  await expect(previewOf(page)).toContainText('public://mark.png');
  await button(effectForm(page), 'Choose…').click();
  await page
    .getByRole('dialog')
    .locator('input[type=file]')
    .setInputFiles({ name: 'mark.png', mimeType: 'image/png', buffer: await picture('red') });
  await expect(page.getByAltText('The style’s result')).toBeAttached();
});

test('"Use it" follows a label that the style draws', async ({ page }) => {
  await putStyle('named', { ...text, text: '[style:label]' });
  await signIn(page, server, '/admin/styles/named');
  const before = await urlOf(page).innerText();
  await page.getByLabel('Label', { exact: true }).fill('Renamed');
  await save(page);
  await expect(urlOf(page)).not.toHaveText(before);
});

test('a script that someone else changed is put down to them, and can be loaded', async ({
  page,
}) => {
  const scripted = (script) => putStyle('stamp', { ...text, source: 'script', script });
  await scripted('return "old"');
  await signIn(page, server, '/admin/styles/stamp', designer);
  await expect(page.getByAltText('The style’s result')).toBeVisible();
  await scripted('return "new"');
  await effectForm(page).getByLabel('Colour').fill('red');
  await expect(previewOf(page)).toContainText('Someone else changed');
  page.once('dialog', (question) => question.accept());
  await button(previewOf(page), 'Load the saved style').click();
  await expect(effectForm(page).getByLabel('Script', { exact: true })).toHaveText('return "new"');
  await expect(previewOf(page).getByRole('alert')).toBeHidden();
});

test('a script that is not in use keeps nobody from duplicating', async ({ page }) => {
  await putStyle('dormant', { ...text, script: 'return 1' });
  await signIn(page, server, '/admin/styles/dormant', designer);
  await expect(button(page, 'Duplicate')).toBeEnabled();
  await button(page, 'Duplicate the effect').click();
  await save(page);
  expect((await effectsOf('dormant')).map(({ script }) => script)).toEqual(['return 1', undefined]);
});

test('a wrong value in a switched-off effect is saved, and stays marked', async ({ page }) => {
  await putStyle('parked', { type: 'resize', width: 30, height: 30 });
  await signIn(page, server, '/admin/styles/parked');
  await effectForm(page).getByLabel('Width').fill('wide');
  await button(page, 'Switch Resize off').click();
  await save(page);
  await visit(page, page.url());
  await expect(effectForm(page).getByLabel('Width')).toHaveValue('wide');
  await expect(effectRows(page)).toContainText('Must be pixels');
});

test('a watermark that only a site sets is shown with that site', async ({ page }) => {
  const { uri } = await server.upload(await picture('blue'), 'seal.png');
  await server.ok('PUT', 'variables/seal', { label: 'Seal', type: 'file', default: '' });
  await server.ok('PUT', 'sites/shop', { label: 'Shop', hosts: [] });
  await server.ok('PUT', 'realms/site/keys/shop', { values: { seal: uri } });
  await putStyle('sealed', { type: 'overlay', file: '[var:seal]' });
  await signIn(page, server, '/admin/styles');
  const tile = page.getByRole('link', { name: /^.*sealed/ });
  await expect(tile.locator('img')).toHaveAttribute('src', /site=shop/);
  await tile.click();
  await expect(button(page, 'Site: Shop')).toBeVisible();
  await expect(page.getByAltText('The style’s result')).toBeVisible();
});

const putSet = (name, more) =>
  server.ok('PUT', `responsive-sets/${name}`, {
    label: name,
    styles: ['medium', 'large'],
    ...more,
  });

test("a set's preview has the size and the source that a real page has", async ({ page }) => {
  const sources = [{ media: '(orientation: portrait)', styles: ['square_thumbnail'] }];
  await putSet('banner', { sizes: '90vw', sources });
  await signIn(page, server, '/admin/responsive-sets/banner');
  const { html } = await server.ok('POST', 'responsive-set-preview', {
    ...{ styles: ['medium', 'large'], sizes: '90vw', sources },
  });
  const real = await page.context().newPage();
  const sizeOf = (image) =>
    image
      .evaluate((img) => (img.naturalWidth ? `${img.clientWidth}×${img.clientHeight}` : ''))
      .catch(() => '');
  await real.goto(`${server.url}/api/health`);
  await real.setContent(`<!doctype html><link rel="stylesheet" href="/embed/backlot.css">${html}`);
  for (const [width, height] of [
    [1280, 800],
    [768, 1024],
  ]) {
    await real.setViewportSize({ width, height });
    await real.bringToFront();
    await expect.poll(() => sizeOf(real.locator('img'))).toMatch(width > height ? /^480/ : /^180/);
    const size = await sizeOf(real.locator('img'));
    await page.bringToFront();
    await page.getByRole('radio', { name: `${width} px` }).click();
    await expect.poll(() => sizeOf(page.frameLocator('iframe').locator('img'))).toBe(size);
    await expect(page.getByText(`shows the image at ${size}`)).toBeVisible();
  }
});

test("a new source starts with the set's sizes", async ({ page }) => {
  await putSet('teaser', { sizes: '30vw' });
  await signIn(page, server, '/admin/responsive-sets/teaser');
  await page.getByLabel('Sizes').fill('40vw');
  await button(page, 'Add a source').click();
  await expect(page.getByRole('group', { name: 'Source 1' }).getByLabel('Sizes')).toHaveValue(
    '40vw',
  );
});
