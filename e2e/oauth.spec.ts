import { placesHolding } from '../test/oauth/no-secrets';
import { person } from '../test/oauth/person';
import { demoAccount, realSecret, startRealServer } from '../test/oauth/real-server';
import { startStandIn } from '../test/oauth/stand-in';
import { expect, signIn, test, useServer, visit } from './support/fixtures';
import { axeFindings, sidewaysScroll } from './support/inspect';

const server = useServer();
const list = '/admin/oauth-clients';
const shopApp = { client_id: 'shop-app', client_secret: 'shop-secret-9Wd' };
/** The source of every page, and of every answer to an action, that a browser got. */
const received = {};
let real;

test.beforeAll(async () => {
  const redirectUris = [`${server.url}/oauth2/authorized/crm`];
  real = await startRealServer({ redirectUris, clients: [shopApp] });
  // Otherwise Backlot waits the standard five seconds between polls.
  real.provider.use(async (context, next) => {
    await next();
    if (context.body?.device_code) context.body.interval = 1;
  });
});
test.afterAll(() => real.close());
test.beforeEach(({ page }) => {
  page.on('response', async (response) => {
    const url = response.url();
    if (!url.startsWith(server.url) || url.includes('/_next/')) return;
    const text = await response.text().catch(() => '');
    received[url] = (received[url] ?? '') + text;
  });
});

const putClient = (name, fields) =>
  server.ok('PUT', `oauth-clients/${name}`, { label: name, ...real.client, ...fields });
const tokenOf = async (name, body = {}) =>
  (await server.ok('POST', `oauth-clients/${name}/token`, body)).accessToken;
const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();

test('an administrator registers by discovery, connects, refreshes and revokes', async ({
  page,
}) => {
  await signIn(page, server, list);
  await page.getByRole('link', { name: 'New client' }).click();
  await page.getByLabel('Label').fill('CRM');
  await expect(page.getByLabel('Authorization endpoint')).toBeHidden();
  await page.getByLabel('Flow').selectOption('server-side');
  await page.getByLabel('Issuer').fill(real.issuer);
  await press(page, 'Discover');
  await expect(page.getByLabel('Token endpoint')).toHaveValue(`${real.issuer}/token`);
  await expect(page.getByText(`${server.url}/oauth2/authorized/crm`)).toBeVisible();
  await page.getByLabel('Client ID').fill('app-1');
  await page.getByLabel('Scopes').fill('openid, read');
  await press(page, 'Register');
  await expect(page.getByLabel('Client secret')).toHaveAccessibleDescription(
    /needs a client secret/,
  );
  expect(await axeFindings(page)).toEqual([]);
  await page.getByLabel('Client secret').fill(realSecret);
  await press(page, 'Register');

  await press(page, 'Connect');
  await press(page, 'Sign in');
  await press(page, 'Deny');
  await expect(page.getByRole('alert').getByText('The person said no.')).toBeVisible();
  await page.locator('html[data-ready]').waitFor();
  await press(page, 'Connect');
  await press(page, 'Allow');
  await expect(page).toHaveURL(`${server.url}${list}/crm`);
  const row = page.getByRole('row', { name: /default/ });
  await expect(row).toContainText(/Connected.*\d+:\d\d left.*openid read/);
  expect(await axeFindings(page)).toEqual([]);

  const first = await tokenOf('crm');
  await press(row, 'Refresh');
  await expect(page.getByRole('list', { name: 'Recent activity' })).toContainText('Renewed');
  const second = await tokenOf('crm');
  expect(second).not.toBe(first);
  expect(await real.lookUp(second)).toMatchObject({ accountId: 'demo' });

  await page.setViewportSize({ width: 390, height: 800 });
  expect(await sidewaysScroll(page)).toBe(0);
  await press(row, 'Revoke');
  await press(page.getByRole('dialog'), 'Revoke');
  await expect(page.getByText('Nobody has connected yet')).toBeVisible();
  expect(await real.lookUp(second)).toBeUndefined();
});

test('a test explains a wrong secret, and a blank secret keeps the mended one', async ({
  page,
}) => {
  await putClient('billing', {
    flow: 'user-password',
    ...demoAccount,
    clientSecret: 'mistyped-4Hs',
  });
  await signIn(page, server, `${list}/billing/test`);
  await press(page, 'Run the test');
  await expect(page.getByText('does not accept the client ID or secret')).toBeVisible();
  await expect(page.getByRole('group', { name: 'request 1' })).toContainText('Basic [hidden]');

  const tab = (name) =>
    page.getByRole('navigation', { name: 'Client' }).getByRole('link', { name });
  await tab('Settings').click();
  await page.getByLabel('Client secret').fill(realSecret);
  await press(page, 'Save');
  await expect(page.getByLabel('Client secret')).toHaveValue('');
  await page.getByLabel('Label').fill('Billing API');
  await press(page, 'Save');
  await expect(page.getByRole('heading', { name: 'Billing API' })).toBeVisible();
  await tab('Test').click();
  await expect(page.getByText('Not tested since the settings changed')).toBeVisible();
  await expect(page.getByText('does not accept the client ID or secret')).toBeHidden();
  await press(page, 'Run the test');
  await expect(page.getByText('It works')).toBeVisible();
});

test('a site is given credentials of its own', async ({ page }) => {
  await server.ok('PUT', 'sites/shop', { label: 'Shop', hosts: [] });
  await signIn(page, server, `${list}/billing/sites`);
  await press(page, 'Override');
  await page.getByLabel('Client ID').fill(shopApp.client_id);
  await page.getByLabel('Client secret').fill(shopApp.client_secret);
  await press(page, 'Save');
  await expect(page.getByRole('row', { name: /Shop/ })).toContainText('Its own');
  const token = await tokenOf('billing', { site: 'shop' });
  expect(await real.lookUp(token)).toMatchObject({ clientId: shopApp.client_id });
});

test('a device code is shown until a person approves it', async ({ page }) => {
  await putClient('display', { flow: 'device' });
  await signIn(page, server, `${list}/display`);
  await press(page, 'Connect');
  await expect(page.getByRole('dialog')).toContainText(/[A-Z]{4}-[A-Z]{4}/);
  await person().walk(await page.getByRole('link', { name: /^Open / }).getAttribute('href'));
  await expect(page.getByRole('row', { name: /default/ })).toContainText('Connected');
});

test('a preset fills the form, says that it is untried, and asks for its placeholder', async ({
  page,
}) => {
  await signIn(page, server, `${list}?new=1`);
  await page.getByLabel('Provider', { exact: true }).selectOption('Shopify');
  await expect(page.getByText('Not tried against the live service.')).toBeVisible();
  await expect(page.getByText('1 set')).toBeVisible();
  await page.getByLabel('Value for {shop}').fill('acme');
  await page.getByLabel('Client ID').fill('app-1');
  await page.getByLabel('Client secret').fill(shopApp.client_secret);
  await press(page, 'Register');
  await expect(page.getByText('https://acme.myshopify.com/admin/oauth/access_token')).toBeVisible();
  const stored = await server.ok('GET', 'oauth-clients/shopify');
  expect(stored).toMatchObject({ clientAuth: 'body', tokenParams: { expiring: '1' } });
});

test('a row says when it is tried, that it is suspended, and that it is not yet revoked', async ({
  page,
}) => {
  const provider = await startStandIn();
  const fields = {
    ...provider.client,
    ...provider.serverSide,
    revocationEndpoint: `${provider.url}/revoke`,
  };
  await server.ok('PUT', 'oauth-clients/mail', { label: 'Mail', ...fields });
  const path = 'oauth-clients/mail/connections/ann';
  await server.ok('PUT', path, { access_token: 'a1', refresh_token: 'r1' });
  provider.answer = () => ({ status: 503, headers: { 'retry-after': '300' }, body: 'Down' });
  await server.api('POST', 'oauth-clients/mail/token', { connection: 'ann', rejected: 'a1' });
  await signIn(page, server, `${list}/mail`);
  const row = page.getByRole('row', { name: /ann/ });
  await expect(row).toContainText(/Failing.*Last tried .*Next try in \d:\d\d/);
  await expect(page.getByText('Reconnecting does not revoke the earlier grant')).toBeVisible();

  await visit(page, `${server.url}${list}/mail/settings`);
  await page.getByLabel('Client ID').fill('app-2');
  await press(page, 'Save');
  await expect(page.getByRole('dialog')).toContainText('1 connection suspended for 30 days');
  await press(page, 'Go ahead');
  await expect(page.getByText('Suspended', { exact: true })).toBeVisible();
  await visit(page, `${server.url}${list}/mail`);
  await expect(row).toContainText(/Suspended.*comes back when.*Not handed out/);

  await server.ok('PUT', 'oauth-clients/mail', { label: 'Mail', ...fields });
  const { status, body } = await server.api('DELETE', path);
  expect([status, body.revoked]).toEqual([202, false]);
  await visit(page, `${server.url}${list}/mail`);
  await expect(row).toContainText(/Not yet revoked.*Next try in/);
  expect(await axeFindings(page)).toEqual([]);
  await press(row, 'Forget');
  await press(page.getByRole('dialog'), 'Forget');
  await expect(row).toBeHidden();
  await provider.close();
});

test('an administrator who came by another name of this machine stays signed in', async ({
  page,
}) => {
  const alias = server.url.replace('127.0.0.1', 'localhost');
  const cookie = (await server.signIn()).cookie.split('=');
  await page.context().addCookies([{ name: cookie[0], value: cookie[1], url: alias }]);
  await putClient('crm', { flow: 'server-side', scopes: ['openid'] });
  await visit(page, `${alias}${list}/crm`);
  await press(page, 'Connect');
  await press(page, 'Sign in');
  await press(page, 'Allow');
  await expect(page).toHaveURL(`${alias}${list}/crm`);
  await expect(page.getByRole('row', { name: /default/ })).toContainText('Connected');
});

test('no page, file or log has held a secret or a token', async () => {
  // A browser may drop a body before it is read, so each page is also fetched as it stands now.
  const options = { key: null, headers: { cookie: (await server.signIn()).cookie } };
  for (const { name } of (await server.ok('GET', 'oauth-clients')).items) {
    for (const tab of ['', '/test', '/sites', '/settings']) {
      const url = `${server.url}${list}/${name}${tab}`;
      const { status, bytes } = await server.api('GET', url, undefined, options);
      expect(status, url).toBe(200);
      received[url] = (received[url] ?? '') + bytes;
    }
  }
  // The same search does find what is no secret, in a page and in the database.
  expect(await placesHolding([shopApp.client_id], server, received)).toEqual(
    expect.arrayContaining([
      `${server.url}${list}/billing/sites`,
      expect.stringContaining(server.dataDir),
    ]),
  );
  const secrets = [
    realSecret,
    'mistyped-4Hs',
    demoAccount.password,
    shopApp.client_secret,
    ...real.issued,
  ];
  expect(await placesHolding(secrets, server, received)).toEqual([]);
});
