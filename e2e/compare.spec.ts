import { solid } from '../test/images/pictures';
import { effectForm, effectRows } from './editor-page';
import { expect, signIn, test, useServer } from './support/fixtures';
import { axeFindings, sidewaysScroll } from './support/inspect';

const server = useServer();
const button = (page, name) => page.getByRole('button', { name, exact: true });
const sheetOf = (page) => page.getByRole('dialog', { name: 'Compare saved and unsaved' });
const pairOf = (page, name) => sheetOf(page).getByRole('listitem', { name, exact: true });
const putSite = (name, label) =>
  server.ok('PUT', `sites/${name}`, { label, hosts: [], defaultLanguage: 'en' });

test.beforeAll(async () => {
  await server.ok('PUT', 'variables/slogan', { label: 'Slogan', type: 'string', default: 'Hi' });
  await putSite('blog', 'Blog');
  await server.ok('PUT', 'realms/language/keys/es', { values: { slogan: 'Hola a todos' } });
  const effects = [
    { type: 'scale', width: 300 },
    { type: 'text', text: '[var:slogan]', size: 20, y: 100 },
  ];
  await server.ok('PUT', 'styles/card', { label: 'Card', effects });
  await server.ok('PUT', 'bundles/teaser', {
    label: 'Teaser',
    mimetypes: { 'image/*': 'image:style:card' },
  });
  await server.upload(await solid(60, 400, 'red').png().toBuffer(), 'tall.png');
  await server.upload(await solid(900, 30, 'red').png().toBuffer(), 'wide.png');
});

test('an edit that cuts off one language is seen before it is saved, and mended from there', async ({
  page,
}) => {
  await signIn(page, server, '/admin/styles/card');
  await effectRows(page).getByText('Text').click();
  const size = effectForm(page).getByLabel('Size');
  await size.fill('80');
  await button(page, 'Compare').click();
  const sheet = sheetOf(page);
  await expect(sheet.getByRole('status')).toHaveText('4 of 4 changed · 2 with text cut off');
  await expect(sheet.getByRole('link', { name: 'Teaser' })).toBeVisible();
  const spanish = pairOf(page, 'Blog, Spanish');
  await expect(spanish).toContainText('Now cut off');
  await expect(spanish.getByRole('figure', { name: 'Unsaved' })).toContainText(
    /300×200 · JPEG · [\d.]+\sKB.*runs over the edge/,
  );
  expect(await axeFindings(page)).toEqual([]);

  await sheet.getByLabel('Only problems').check();
  await expect(pairOf(page, 'Blog, English')).toBeHidden();
  await button(spanish, 'Edit with this as the preview').click();
  await expect(button(page, 'Language: Spanish')).toBeVisible();
  await expect(effectForm(page)).toContainText('runs over the edge');
  await size.fill('30');
  await button(page, 'Compare').click();
  await expect(sheet.getByRole('status')).toHaveText('4 of 4 changed');
  expect((await server.ok('GET', 'styles/card')).effects[1].size).toBe(20);
});

test('on a phone the library is compared, and a failing edit says why', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await signIn(page, server, '/admin/styles/card');
  await effectForm(page).getByLabel('Width').fill('wide');
  await button(page, 'Compare').click();
  await page.getByRole('radio', { name: 'Library' }).click();
  const tallest = pairOf(page, 'tall.png, tallest, smallest (60×400)');
  await expect(tallest).toContainText('Now fails');
  await expect(tallest).toContainText('Scale, Width: Must be pixels');
  await expect(tallest.getByAltText('The saved style’s result')).toHaveJSProperty(
    'naturalWidth',
    60,
  );
  await expect(pairOf(page, 'wide.png, widest (900×30)')).toContainText('outside the image');
  await expect(sheetOf(page)).toContainText('None was found for: transparent, animated');
  expect(await sidewaysScroll(page)).toBe(0);
});

test('a version that was saved meanwhile is the one compared with, which is said', async ({
  page,
}) => {
  const putScale = (width) =>
    server.ok('PUT', 'styles/busy', { label: 'Busy', effects: [{ type: 'scale', width }] });
  await putScale(90);
  await signIn(page, server, '/admin/styles/busy');
  await putScale(60);
  await button(page, 'Compare').click();
  await expect(sheetOf(page)).toContainText('saved again after you opened it');
  await expect(pairOf(page, 'Blog, English')).toContainText(/Saved60×40.*Unsaved90×60/);
});

test('of many sites some are shown, which is said, and the rest can be reached', async ({
  page,
}) => {
  for (let n = 1; n <= 12; n++) await putSite(`shop${n}`, `Shop ${n}`);
  await signIn(page, server, '/admin/styles/thumbnail');
  await button(page, 'Compare').click();
  const sheet = sheetOf(page);
  await expect(sheet).toContainText('Only 24 of 28 combinations');
  await button(sheet, 'Compare more').click();
  await expect(sheet.getByRole('status')).toHaveText('0 of 28 changed');
  await expect(sheet).not.toContainText('Only 2');
  await sheet.getByRole('searchbox').fill('shop12');
  await expect(sheet.getByRole('listitem')).toHaveText([/Shop 12 English/, /Shop 12 Spanish/]);
});
