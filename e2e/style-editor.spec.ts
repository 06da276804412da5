import { solid } from '../test/images/pictures';
import { inkOf, isRed } from '../test/text/draw';
import { effectForm, effectRows, previewOf, previewPixels } from './editor-page';
import { expect, signIn, test, useServer, visit } from './support/fixtures';

const server = useServer();
const putStyle = (name, ...effects) => server.ok('PUT', `styles/${name}`, { label: name, effects });
const effectsOf = async (name) => (await server.ok('GET', `styles/${name}`)).effects;
const button = (page, name) => page.getByRole('button', { name, exact: true });
const canvas = { type: 'canvas', width: 400, height: 200 };

async function save(page) {
  await button(page, 'Save').click();
  await expect(button(page, 'Discard')).toBeHidden();
}

test('effects are reordered, switched off and undone, and the preview follows', async ({
  page,
}) => {
  await putStyle(
    'order',
    { type: 'resize', width: 300, height: 100 },
    { type: 'rotate', degrees: 90 },
  );
  await signIn(page, server, '/admin/styles/order');
  const [preview, rows] = [previewOf(page), effectRows(page)];
  await expect(preview).toContainText('100×300');
  await page.getByLabel('Stop the preview').selectOption({ label: 'After 1. Resize' });
  await expect(preview).toContainText('300×100');
  await page.getByLabel('Stop the preview').selectOption({ label: 'After all effects' });

  await button(page, 'Move Resize').press('Space');
  await expect(page.getByText('Resize is at place 1 of 2.')).toBeAttached();
  await expect(async () => {
    await page.keyboard.press('ArrowDown');
    await expect(page.getByText('Resize is at place 2 of 2.')).toBeAttached({ timeout: 1000 });
  }).toPass();
  await page.keyboard.press('Space');
  await expect(rows).toHaveText([/Rotate/, /Resize/]);
  await expect(preview).toContainText('300×100');

  await button(page, 'Move Resize').hover();
  await page.mouse.down();
  const first = await rows.first().boundingBox();
  await page.mouse.move(first.x + 10, first.y + 10, { steps: 5 });
  await expect(page.getByText('Resize is at place 1 of 2.')).toBeAttached();
  await page.mouse.up();
  await expect(preview).toContainText('100×300');

  await rows.last().hover();
  await button(page, 'Switch Rotate off').click();
  await expect(preview).toContainText('300×100');
  await button(page, 'Remove the effect').press('Enter');
  await page.keyboard.press('Enter');
  await expect(rows).toHaveCount(0);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(rows).toHaveCount(1);
  await button(page, 'Undo').click();
  const width = effectForm(page).getByLabel('Width');
  await width.fill('wide');
  await expect(width).toHaveAccessibleDescription(/Must be pixels/);
  await button(page, 'Save').click();
  await expect(page.getByText(/1\. Resize, Width: Must be pixels/)).toBeVisible();
  await width.fill('250');
  await save(page);
  expect(await effectsOf('order')).toMatchObject([
    { width: 250 },
    { type: 'rotate', enabled: false },
  ]);

  await button(page, 'History').click();
  await page
    .getByRole('button', { name: /Restore/ })
    .last()
    .click();
  await button(page.getByRole('dialog', { name: 'Restore this version?' }), 'Restore').click();
  await expect(width).toHaveValue('300');
});

test('a style is reverted, duplicated, flushed, rendered ahead, and deleted with a replacement', async ({
  page,
}) => {
  for (const color of ['red', 'green']) {
    await server.upload(await solid(300, 200, color).png().toBuffer(), `${color}.png`);
  }
  await putStyle('medium', { type: 'scale', width: 50 });
  await signIn(page, server, '/admin/styles/medium');
  const dialog = page.getByRole('dialog');
  await button(page, 'Revert').click();
  await button(dialog, 'Revert').click();
  await expect(effectForm(page).getByLabel('Width')).toHaveValue('220');

  await button(page, 'Duplicate').click();
  await dialog.getByLabel('Label').fill('Twin');
  await button(dialog, 'Duplicate').click();
  await expect(page).toHaveURL(/styles\/twin$/);
  await server.ok('GET', await page.getByRole('group', { name: 'URL', exact: true }).innerText());
  await putStyle('outer', { type: 'include', style: 'twin' });
  await visit(page, page.url());
  await expect(page.getByText(/^1 derivative/)).toBeVisible();
  await button(page, 'Flush').click();
  await button(dialog, 'Flush').click();
  await expect(page.getByText(/^0 derivatives/)).toBeVisible();
  await expect(page.getByText('The library has 2 images.')).toBeVisible();
  await button(page, 'Render library').click();
  await expect(page.getByText('2 images ready.')).toBeVisible();
  await expect(page.getByText(/^\d+ derivatives, /)).not.toHaveText(/^0/);

  await button(page, 'Delete').click();
  await dialog.getByLabel('Replace it with').selectOption('large');
  await button(dialog, 'Delete').click();
  await expect(page).toHaveURL(/styles$/);
  expect(await effectsOf('outer')).toEqual([{ type: 'include', style: 'large' }]);
});

test('text takes a token, an uploaded font, a click and CSS from either side', async ({ page }) => {
  await putStyle('card', canvas, {
    type: 'styled_text',
    text: '',
    css: '/* mine */\nfont-size: 30px;',
  });
  await signIn(page, server, '/admin/styles/card');
  await effectRows(page).getByText('Styled text').click();
  const form = effectForm(page);
  const [text, css] = [
    form.getByLabel('Text', { exact: true }),
    form.getByRole('textbox', { name: 'CSS' }),
  ];
  const tab = (name) => form.getByRole('tab', { name }).click();

  await text.fill('[file:nmae]');
  await expect(text).toHaveAccessibleDescription(/Unknown.*\[file:nmae]/);
  await text.fill('H');
  await button(form, 'Insert a token').click();
  await page.getByRole('option', { name: /\[image:width]/ }).click();
  await expect(text).toHaveValue('H[image:width]');

  await form.getByLabel('Font', { exact: true }).click();
  await page
    .locator('input[type=file]')
    .setInputFiles('node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif-Bold.ttf');
  await expect(form.getByLabel('Font', { exact: true })).toHaveText('DejaVuSerif-Bold');

  await form.getByLabel('Colour').fill('f00');
  await tab('CSS');
  await expect(css).toHaveText('/* mine */font-size: 30px;fill: #f00;');
  await css.fill('font-size: 20px;\nfill: red;\nwidht: 5px');

  await expect(css).toHaveAccessibleDescription(/Line 3: Unknown property "widht"/);
  await css.fill('font-size: 20px;\nfill: red;');
  await tab('Controls');
  await expect(form.getByLabel('Size')).toHaveValue('20px');

  await expect(previewOf(page)).toContainText('Click or drag');
  await page.getByAltText('The style’s result').click({ position: { x: 100, y: 150 } });
  await expect
    .poll(async () => {
      const { left, right, top, bottom } = inkOf(await previewPixels(page), isRed);
      return Math.hypot((left + right) / 2 - 100, (top + bottom) / 2 - 150);
    })
    .toBeLessThan(4);
  await save(page);
  expect((await effectsOf('card'))[1].font).toBe('public://fonts/DejaVuSerif-Bold.ttf');
});

test('without styles.dynamic_text a script is read-only, and its colour is not', async ({
  page,
}) => {
  const script = 'return "HHH";';
  const plain = { type: 'text', size: 40, y: 60 };
  await putStyle('stamp', canvas, { ...plain, source: 'script', script }, { ...plain, y: 160 });
  const designer = { email: 'designer@example.org', password: 'a long enough one' };
  await server.ok('PUT', 'roles/designer', { label: 'Designer', permissions: ['styles.manage'] });
  await server.ok('POST', 'users', { ...designer, name: 'Designer', role: 'designer' });
  await signIn(page, server, '/admin/styles/stamp', designer);
  const form = effectForm(page);

  await effectRows(page).getByText('Hello World!').click();
  await expect(form.getByRole('option', { name: /Script/ })).toBeDisabled();

  await effectRows(page).getByText('script').click();
  const editor = form.getByLabel('Script', { exact: true });
  await expect(editor).toHaveAttribute('aria-readonly', 'true');
  await expect(editor).toHaveAccessibleDescription(/styles\.dynamic_text/);
  await editor.pressSequentially('x');
  await expect(editor).toHaveText(script);
  await expect(button(form, 'Duplicate the effect')).toBeDisabled();
  await expect(button(page, 'Duplicate')).toBeDisabled();

  await form.getByLabel('Colour').fill('red');
  await expect.poll(async () => inkOf(await previewPixels(page), isRed).count).toBeGreaterThan(100);
  await save(page);
  expect((await effectsOf('stamp'))[1]).toMatchObject({ script, color: 'red' });
});

test("a site's manager sees a style at work, and no editor", async ({ page }) => {
  const manager = { email: 'manager@example.org', password: 'a long enough one' };
  await server.ok('PUT', 'sites/shop', { label: 'Shop', hosts: [] });
  await server.ok('POST', 'users', {
    ...manager,
    name: 'Manager',
    role: 'designer',
    sites: ['shop'],
  });
  await signIn(page, server, '/admin/styles', manager);
  await expect(button(page, 'New style')).toBeHidden();
  await page.getByRole('link', { name: /^Thumbnail/ }).click();
  await expect(page.getByAltText('The style’s result')).toHaveJSProperty('naturalWidth', 100);
  await expect(button(page, 'Save')).toBeHidden();
});
