import { mkdtemp, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { pixelsOf, quadrants, solid } from '../test/images/pictures';
import { startProviderStandIn } from '../test/media/provider-stand-in';
import { expect, signIn, test, useServer, visit } from './support/fixtures';

let providers;
const server = useServer(async () => {
  providers = await startProviderStandIn();
  return { env: { ...providers.env, BACKLOT_MAX_UPLOAD_MB: '1' } };
});
test.afterAll(() => providers.close());

const chosen = (name, content) => ({ name, mimeType: 'x/y', buffer: Buffer.from(content) });
const stored = async (query = '') => (await server.ok('GET', `media?sort=name&${query}`)).items;
const uris = async (query?) => (await stored(query)).map(({ uri }) => uri);
const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const photo = 'Año #1 (50% + más).JPG';

test('several files upload at once, and each failure says why', async ({ page }) => {
  await server.ok('PUT', 'sites/blog', { label: 'Blog', hosts: [], languages: ['en', 'es'] });
  await signIn(page, server, '/admin/media');
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Choose files').click();
  await (
    await chooser
  ).setFiles([
    chosen(photo, await quadrants(400, 200).jpeg().toBuffer()),
    chosen('写真.png', await quadrants().png().toBuffer()),
    chosen('empty.txt', ''),
    chosen('huge.bin', Buffer.alloc(2 ** 20 + 1)),
  ]);
  const uploads = page.getByRole('region', { name: 'Uploads' });
  await expect(uploads).toContainText('Uploaded 2 of 4 files, 2 failed');
  await expect(uploads).toContainText('"empty.txt" is empty');
  await expect(uploads).toContainText('over the limit of 1 MB');
  const tile = page.getByRole('link', { name: photo });
  await expect(tile.locator('img')).toHaveJSProperty('naturalWidth', 400);
  await button(uploads, 'Dismiss').click();

  await page.getByLabel('Search files').fill('ANO mas');
  await expect(page.getByRole('list', { name: 'Files' }).getByRole('link')).toHaveCount(1);
  await tile.click();
  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Download' }).click();
  expect((await download).suggestedFilename()).toBe(photo);
  expect(await readFile(await (await download).path())).toHaveLength((await stored())[0].size);
  await page.goBack();
  await expect(page.getByLabel('Search files')).toHaveValue('ANO mas');
});

test('a dropped folder goes where the button says, and an upload can be cancelled', async ({
  page,
}) => {
  await signIn(page, server, '/admin/media');
  await button(page, 'to public://').click();
  await page.getByRole('dialog').getByLabel('Scheme').selectOption('private');
  await page.keyboard.press('Escape');

  const root = await mkdtemp(`${tmpdir()}/backlot-drop-`);
  await mkdir(`${root}/trip/day 1`, { recursive: true });
  for (const name of ['a.txt', '.DS_Store', 'day 1/b.txt'])
    await writeFile(`${root}/trip/${name}`, name);
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [`${root}/trip`], dragOperationsMask: 1 };
  const drag = (type) => browser.send('Input.dispatchDragEvent', { type, x: 600, y: 500, data });
  await drag('dragEnter');
  await drag('dragOver');
  await expect(page.getByText('Drop to upload')).toBeVisible();
  await drag('drop');
  await expect(page.getByText('Uploaded 2 files')).toBeVisible();
  await rm(root, { recursive: true });
  expect(await uris('scheme=private')).toEqual([
    'private://trip/a.txt',
    'private://trip/day 1/b.txt',
  ]);

  await page.route('**/api/v1/media', () => {});
  await page.locator('input[type=file]').setInputFiles(chosen('slow.txt', 'slow'));
  await expect(page.getByRole('progressbar', { name: 'slow.txt' })).toBeVisible();
  await button(page, 'Cancel slow.txt').click();
  await page.unroute('**/api/v1/media');
  expect(await uris('q=slow')).toEqual([]);
  await button(page, 'Retry slow.txt').click();
  await expect(page.getByRole('link', { name: 'slow.txt' })).toBeVisible();
});

test("a file's page previews its focal point, saves it with texts and crops, and replaces it", async ({
  page,
}) => {
  const effects = [{ type: 'scale_and_crop', width: 50, height: 100, anchor: 'focal' }];
  await server.ok('PUT', 'styles/tall', { label: 'Tall', effects });
  const [{ id }] = await stored('q=ano');
  await signIn(page, server, `/admin/media/${id}`);
  const corners = async () => {
    const src = await page.getByAltText('In the style Tall').evaluate((image) => image.src);
    return (await pixelsOf(Buffer.from(await (await fetch(src)).arrayBuffer()))).corners(5).join();
  };
  await expect.poll(corners).toBe('red,green,blue,yellow');
  await page.getByAltText(photo).click({ position: { x: 20, y: 100 } });
  await page.getByRole('button', { name: /^Focal point/ }).press('ArrowRight');
  await expect.poll(corners).toBe('red,red,yellow,yellow');

  await button(page, 'Add a crop').click();
  await page.getByRole('option', { name: 'main' }).click();
  const box = await page.getByAltText(photo).boundingBox();
  await page.mouse.move(box.x + 360, box.y + 180);
  await page.mouse.down();
  await page.mouse.move(box.x + 200, box.y + 100);
  await page.mouse.up();
  await page.getByRole('radio', { name: 'Spanish' }).click();
  await page.getByLabel('Alt text').fill('"><script> cuatro colores');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  const near = (value) => expect.closeTo(value, 2);
  expect(await server.ok('GET', `media/${id}`)).toMatchObject({
    focalPoint: { x: near(0.06) },
    crops: { main: { x: 0.1, y: 0.1, width: near(0.4), height: near(0.4) } },
    translations: { es: { alt: '"><script> cuatro colores' } },
  });

  const shown = await page.getByAltText(photo).getAttribute('src');
  // Replacing the file does not make an edit that is under way stale.
  await page.getByLabel('Alt text').clear();
  await button(page, 'Replace').click();
  const blue = chosen('new.jpg', await solid(400, 200, 'blue').jpeg().toBuffer());
  await page.locator('input[type=file]').setInputFiles(blue);
  await expect.poll(corners).toBe('blue,blue,blue,blue');
  await expect(page.getByAltText(photo)).not.toHaveAttribute('src', shown);

  await button(page, 'Remove the crop').click();
  await button(page, 'Save').click();
  await expect.poll(async () => (await server.ok('GET', `media/${id}`)).crops).toEqual({});
  expect((await server.ok('GET', `media/${id}`)).translations).toEqual({});
});

test('a link is added while its provider is down, and refreshed later', async ({ page }) => {
  providers.down = true;
  await signIn(page, server, '/admin/media');
  await button(page, 'Add a link').click();
  await page.getByLabel('Link', { exact: true }).fill('https://youtu.be/abcdefghijk');
  await page.keyboard.press('Enter');
  await page.getByRole('link', { name: 'YouTube video abcdefghijk' }).click();
  providers.down = false;
  await button(page, 'Refresh').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('A YouTube video');
  await expect(page.getByLabel('Title')).toHaveValue('A YouTube video');
});

test('a source is made, and a file added from it', async ({ page }) => {
  await signIn(page, server, '/admin/sources?new=1');
  await page.getByLabel('Label').fill('DAM');
  await page.getByLabel('Base URL').fill(`${providers.url}/flickr/`);
  await button(page, 'Create').click();
  await button(page, 'Add a file').click();
  await page.getByLabel('Link', { exact: true }).fill('dam://a/remote.jpg');
  await page.keyboard.press('Enter');
  const tile = page.getByRole('link', { name: 'remote.jpg' });
  await expect(tile.locator('img')).toHaveJSProperty('naturalWidth', 480);
});

test('an entity is filled in with the picker, and shown through a bundle', async ({ page }) => {
  await signIn(page, server, '/admin/entities?new=1');
  await page.getByLabel('Label').fill('Summer trip');
  await button(page, 'Create').click();
  await button(page, 'Add files').click();
  const picker = page.getByRole('dialog');
  await picker.getByRole('button', { name: '写真.png' }).click();
  const green = chosen('green.png', await solid(20, 20, 'green').png().toBuffer());
  await picker.locator('input[type=file]').setInputFiles(green);
  await button(picker, 'Use 2 files').click();
  await button(page, 'Move up').last().press('Enter');
  await button(page, 'Alt text and title').first().click();
  await page.getByLabel('Alt text', { exact: true }).fill('A green square');
  await button(page, 'Add a field').click();
  await page.getByLabel('Name of field 1').fill('price');
  await page.getByLabel('Kind of price').selectOption('number');
  await page.getByLabel('Value of price').fill('cheap');
  await button(page, 'Save').click();
  await expect(page.getByText('Must be a number.')).toBeVisible();
  await page.getByLabel('Value of price').fill('9,5');
  await button(page, 'Save').click();

  const first = page.getByRole('list', { name: 'Rendered media' }).locator('img').first();
  await expect(first).toHaveAttribute('alt', 'A green square');
  await expect(first).toHaveAttribute('src', /green\.png/);
  await expect(page.getByText('Unsaved changes')).toBeHidden();
  expect((await server.ok('GET', 'entities/article/summer_trip')).fields).toEqual({ price: 9.5 });

  await page.getByLabel('Belongs to').selectOption('Blog');
  await button(page, 'Save').click();
  await expect(page).toHaveURL(/summer_trip\?site=blog$/);
  await expect(page.getByText('blog/article/summer_trip')).toBeVisible();
});

test('a selection moves to a site, and is deleted after seeing what uses it', async ({ page }) => {
  await signIn(page, server, '/admin/media?view=list&type=image&sort=name');
  await page.getByLabel('Select green.png').click();
  await page.getByLabel('Select 写真.png').click({ modifiers: ['Shift'] });
  const dialog = page.getByRole('dialog');
  await button(page, 'Move').click();
  await dialog.getByLabel('Belongs to').selectOption('Blog');
  await button(dialog, 'Move').click();
  await expect(page.getByRole('cell', { name: 'Blog' })).toHaveCount(3);

  await page.getByLabel('Belongs to').selectOption('Blog only');
  await expect(page.getByText('3 files', { exact: true })).toBeVisible();
  await page.getByLabel('Select green.png').click();
  await button(page, 'Select all 3').click();
  await button(page, 'Delete').click();
  await expect(dialog.getByRole('link', { name: 'Summer trip' })).toBeVisible();
  await button(dialog, 'Delete').click();
  await expect(page.getByText('Nothing matches')).toBeVisible();
  expect(await uris('type=image')).toEqual([`public://${photo}`]);

  await visit(page, `${server.url}/admin/audit?kind=file&name=public://green.png`);
  await button(page, 'Undo this change').first().click();
  await button(dialog, 'Undo').click();
  await expect.poll(() => uris('q=green')).toEqual(['public://green.png']);
});
