import type { Page } from '@playwright/test';
import { expect, signIn, test, useServer, visit } from './support/fixtures';

const server = useServer();
const manager = { email: 'manager@example.org', password: 'a long enough password' };

const putVariable = (name, label, type, value) =>
  server.ok('PUT', `variables/${name}`, { label, type, default: value });
const putLayer = (realm, key, values) =>
  server.ok('PUT', `realms/${realm}/keys/${key}`, { values });
const resolve = async (query) => (await server.ok('GET', `resolve?${query}`)).values;
const button = (within, name) => within.getByRole('button', { name, exact: true });
const setting = (page: Page, name) => page.getByRole('group', { name, exact: true });

async function save(page: Page) {
  await button(page, 'Save').click();
  await expect(button(page, 'Discard')).toBeHidden();
}

test('an administrator creates a variable, two sites, and a manager for one', async ({ page }) => {
  await signIn(page, server, '/admin/variables?new=1');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Label').fill('Site name');
  await dialog.getByLabel('Default').fill('Example');
  await button(dialog, 'Create').click();
  await page.waitForURL('**/admin/variables/site_name');

  for (const label of ['Shop', 'Blog']) {
    await page.getByRole('link', { name: 'Sites' }).first().click();
    await button(page, 'New site').click();
    await dialog.getByLabel('Label').fill(label);
    await dialog.getByLabel('Default language').fill('en');
    await dialog.getByLabel('Languages').fill('en, ES');
    if (label === 'Blog') {
      await dialog.getByLabel('Hosts').fill('shop.example.org');
      await button(dialog, 'Create').click();
      await expect(dialog).toContainText('The site "shop" already claims shop.example.org.');
    }
    await dialog.getByLabel('Hosts').fill(`https://${label}.example.org/about`);
    await button(dialog, 'Create').click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(label);
  }

  await button(page, 'Add a member').click();
  await dialog.getByLabel('Name').fill('Blog manager');
  await dialog.getByLabel('Email').fill(manager.email);
  await dialog.getByLabel('Password').fill(manager.password);
  await button(dialog, 'Add').click();
  await expect(page.getByRole('list', { name: 'Members' })).toContainText(
    `${manager.email}Site manager`,
  );
  await putLayer('site', 'shop', { site_name: 'Secret shop' });
});

test('the manager overrides the site’s name in Spanish, resets it and restores it', async ({
  page,
}) => {
  await signIn(page, server, '/admin/sites/blog', manager);
  await page.getByRole('link', { name: 'Spanish' }).click();
  await expect(page.getByText('in Spanish alone')).toBeVisible();
  const name = setting(page, 'Site name');
  await expect(name).toContainText(/Example.*Inherited\s+from global\/default/);
  await button(name, 'Override').click();
  await expect(name.getByRole('textbox')).toBeFocused();
  await page.keyboard.insertText('La bitácora');
  await save(page);
  expect(await resolve('host=blog.example.org&language=es-MX')).toEqual({
    site_name: 'La bitácora',
  });
  expect(await resolve('host=blog.example.org')).toEqual({ site_name: 'Example' });

  await button(name, 'Reset').click();
  await save(page);
  await expect(button(name, 'Override')).toBeVisible();
  expect(await resolve('site=blog&language=es')).toEqual({ site_name: 'Example' });

  await button(page, 'History').click();
  await expect(page.getByRole('dialog')).toContainText(manager.email);
  await button(page, 'Restore').click();
  await button(page.getByRole('dialog', { name: 'Restore this version?' }), 'Restore').click();
  await expect(name.getByRole('textbox')).toHaveValue('La bitácora');
});

test('the manager reaches neither the other site nor global values, by page, action or API', async ({
  page,
}) => {
  await signIn(page, server, '/admin/sites/blog', manager);
  const html = async (path) => (await page.request.get(`${server.url}/admin/${path}`)).text();
  for (const path of [
    'sites',
    'variables',
    'realms',
    'realms/site',
    'matrix',
    'playground',
    'audit',
  ]) {
    expect(await html(path), path).not.toMatch(/shop/i);
  }
  for (const path of [
    'sites/shop',
    'variables/site_name',
    'realms/site/keys/shop',
    'realms/global/keys/default',
    'matrix?realm=global',
  ]) {
    const reply = await page.request.get(`${server.url}/admin/${path}`);
    expect(reply.status(), path).toBe(403);
    expect(await reply.text(), path).not.toMatch(/Secret shop|"Example/);
  }

  // The form's own server action, sent again with another layer's address.
  const name = setting(page, 'Site name');
  await button(name, 'Override').click();
  await name.getByRole('textbox').fill('Mine');
  const sending = page.waitForRequest((request) => 'next-action' in request.headers());
  await save(page);
  const sent = await sending;
  const origin = { origin: server.url };
  const [change] = JSON.parse(sent.postData());
  const replay = async (realm, key) => {
    const data = JSON.stringify([{ ...change, realm, key, seen: undefined }]);
    const headers = {
      ...origin,
      'next-action': sent.headers()['next-action'],
      'content-type': 'text/plain',
    };
    return (await page.request.post(sent.url(), { headers, data })).text();
  };
  expect(await replay('site_language', 'blog:fr')).toContain('"ok":true');
  for (const layer of ['site/shop', 'site_language/shop:es', 'global/default', 'language/es']) {
    expect(await replay(...layer.split('/')), layer).toContain('"code":"forbidden"');
  }

  const status = async (method, path, data?) =>
    (
      await page.request.fetch(`${server.url}/api/v1/${path}`, { method, data, headers: origin })
    ).status();
  const values = { values: { site_name: 'Mine' } };
  expect(await status('PUT', 'realms/site/keys/blog', values)).toBe(200);
  for (const call of [
    ['GET', 'resolve'],
    ['GET', 'resolve?site=shop'],
    ['GET', 'realms/global/keys/default'],
    ['PUT', 'realms/site/keys/shop', values],
    ['PUT', 'realms/global/keys/default', values],
    ['PUT', 'sites/blog', { label: 'Blog', hosts: ['*.org'] }],
  ]) {
    expect(await status(...call), call.join(' ')).toBe(403);
  }
  expect(await resolve('site=shop&language=es')).toEqual({ site_name: 'Secret shop' });
  expect(await resolve('language=es')).toEqual({ site_name: 'Example' });
});

test('a form marks a wrong value, and shows another person’s change to the same field', async ({
  page,
}) => {
  await putVariable('per_page', 'Per page', 'number', 10);
  await signIn(page, server, '/admin/sites/shop');
  const perPage = setting(page, 'Per page');
  await button(perPage, 'Override').click();
  await perPage.getByRole('textbox').fill('many');
  await button(page, 'Save').click();
  await expect(perPage).toContainText('Must be a number.');
  await perPage.getByRole('textbox').fill(' 1,5');
  await putLayer('site', 'shop', { site_name: 'Their name', per_page: 24 });
  await button(page, 'Save').click();
  await expect(perPage).toContainText('someone else set it to 24');
  expect((await resolve('site=shop')).per_page).toBe(24);
  await button(perPage, 'Keep mine').click();
  await save(page);
  expect(await resolve('site=shop')).toEqual({ site_name: 'Their name', per_page: 1.5 });
});

test('what is typed at the moment when a saved page is redrawn stays', async ({ page }) => {
  await server.ok('PUT', 'variables/motto', { label: 'Motto', type: 'string', default: '' });
  await signIn(page, server, '/admin/variables/motto');
  await page.getByLabel('Label').fill('Slogan');
  await page.getByLabel('Description').evaluate((field) => {
    const type = () => {
      field.focus();
      document.execCommand('insertText', false, 'Typed in time');
    };
    const changes = { subtree: true, childList: true, characterData: true };
    new MutationObserver(type).observe(document.querySelector('h1'), changes);
  });
  await button(page, 'Save').click();
  await expect(page.getByRole('heading', { name: 'Slogan' })).toBeVisible();
  await expect(button(page, 'Discard')).toBeVisible();
  await expect(page.getByLabel('Description')).toHaveValue('Typed in time');
  await server.ok('DELETE', 'variables/motto');
});

test('the matrix overrides and resets a value in place, by keyboard', async ({ page }) => {
  await signIn(page, server, '/admin/matrix');
  const cell = page.getByRole('row', { name: 'Per page' }).getByRole('button').first();
  await cell.press('Enter');
  await page.getByRole('dialog').getByRole('textbox').fill('0');
  await page.keyboard.press('Enter');
  await expect(cell).toHaveText('0(overridden)');
  await expect(cell).toBeFocused();
  expect((await resolve('site=blog')).per_page).toBe(0);
  await cell.press('Enter');
  await button(page, 'Reset').press('Enter');
  await expect(cell).toHaveText('10(inherited)');
});

test('the playground follows Spanish, Spain, Mexico and a story, and the stack names a tie', async ({
  page,
}) => {
  await putVariable('currency', 'Currency', 'string', 'USD');
  await signIn(page, server, '/admin/realms?new=1');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Label').fill('Country');
  await dialog.getByLabel('Weight').fill('100');
  await expect(dialog).toContainText('A tie at 100: it loses to “language”');
  await button(dialog, 'Create').click();
  await button(page, 'Add a key').click();
  await dialog.getByLabel('Label').fill('Spain');
  await button(dialog, 'Add').click();
  await page.getByRole('link', { name: 'Spain spain' }).click();
  await button(setting(page, 'Currency'), 'Override').click();
  await setting(page, 'Currency').getByRole('textbox').fill('EUR');
  await save(page);
  await button(page, 'Change the label').click();
  await dialog.getByLabel('Label').fill('Spain (EU)');
  await server.ok('PATCH', 'realms/country/keys/spain', { label: 'España' });
  await button(dialog, 'Save').click();
  await button(dialog, 'Save mine over it').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Spain (EU)');

  await visit(page, `${server.url}/admin/realms/site_language`);
  await button(page, 'Add a key').click();
  await dialog.getByLabel('Key of site').selectOption('Shop');
  await dialog.getByLabel('Key of language').fill('German');
  await button(dialog, 'Add').click();
  await expect(page.getByRole('link', { name: 'shop:de' })).toBeVisible();
  await server.ok('PUT', 'realms/nodetype', { label: 'Node type', weight: 200 });
  await putLayer('language', 'es', { site_name: 'Ejemplo' });
  await putLayer('country', 'mexico', { site_name: 'Mexicano', currency: 'MXN', per_page: 5 });
  await putLayer('nodetype', 'story', { per_page: 1 });

  await visit(page, `${server.url}/admin/playground`);
  const pick = async (realm, key) => {
    await page.getByRole('button', { name: `${realm}:` }).click();
    await page.getByRole('option', { name: key }).click();
  };
  const layers = (label) => page.getByRole('list', { name: label }).getByRole('listitem');
  await pick('Language', 'Spanish');
  await expect(layers('Site name')).toHaveText([
    'Wins: Ejemplo language/es 100',
    'Beaten: Example global/default 0',
  ]);
  await pick('Country', 'Spain');
  await expect(layers('Currency').first()).toHaveText('Wins: EUR country/spain 100');
  await pick('Country', 'mexico');
  await expect(layers('Currency').first()).toHaveText('Wins: MXN country/mexico 100');
  await expect(layers('Site name')).toContainText([
    'Wins: Ejemplo',
    'Beaten: Mexicano',
    'Beaten: Example',
  ]);
  await pick('Node type', 'story');
  await expect(layers('Per page')).toHaveText([
    'Wins: 1 nodetype/story 200',
    'Beaten: 5 country/mexico 100',
    'Beaten: 10 global/default 0',
  ]);
  await page.getByLabel('Host').fill('BLOG.example.org.');
  await expect(layers('Site name').first()).toHaveText(
    'Wins: La bitácora site_language/blog:es 200',
  );
  await page.reload();
  await expect(button(page, 'Site: Blog')).toBeVisible();
});
