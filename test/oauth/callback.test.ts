import { beforeEach, describe, expect, test } from 'vitest';
import { createForward } from '@/lib/oauth/authorize/forwards';
import { connect, lastTest } from '@/lib/oauth/connect';
import { listActivity } from '@/lib/oauth/connections/activity';
import { refreshConnection } from '@/lib/oauth/connections/change-connection';
import { createOAuth2Client } from '@/lib/oauth/protocol';
import { admin, refusal } from '@/test/support/instance';
import {
  accessToken,
  authorize,
  authorizeUrl,
  backlot,
  browser,
  pass,
  putClient,
  share,
  token,
  useScene,
} from './scene';

const { real, standIn } = await useScene();
const app = 'https://app.example.org';
const client = {
  ...real.client,
  flow: 'server-side',
  returnUris: [`${app}/done`, `${app}/pages/*`],
};
const isCallback = (url) => url.startsWith(`${backlot}/oauth2/authorized`);
const forward = (more) =>
  createForward(admin, { client: 'crm', state: 's1', uri: `${app}/done`, ...more });

beforeEach(() => putClient(client));

/** A person who has consented, and the address that the server is about to send them to. */
async function consented(input = {}, options = {}) {
  const visitor = browser();
  const link = await authorizeUrl(input);
  const { url } = await visitor.walk(link, { until: isCallback, ...options });
  return { visitor, link, url: new URL(url) };
}

async function codeOf(visitor, url) {
  const response = await visitor.open(String(url));
  expect(response.status).toBe(400);
  return (await response.json()).code;
}

const locationOf = async (visitor, url) =>
  (await visitor.open(String(url))).headers.get('location');

describe('the way back', () => {
  test.each([
    ['/admin/oauth-clients?a=1', `${backlot}/admin/oauth-clients?a=1`],
    [`${app}/done?cart=7`, `${app}/done?cart=7`],
    [`${app}/pages/a/b`, `${app}/pages/a/b`],
  ])('leads to the returnTo %s', async (returnTo, expected) => {
    const { visitor, url } = await consented({ returnTo });
    expect(await locationOf(visitor, url)).toBe(expected);
    expect(await real.lookUp(await accessToken())).toBeDefined();
  });

  test('carries the reason when the person declines', async () => {
    const { visitor, url } = await consented({ returnTo: `${app}/done` }, { deny: true });
    const back = new URL(await locationOf(visitor, url));
    expect(back.origin + back.pathname).toBe(`${app}/done`);
    expect(back.searchParams.get('error')).toBe('access_denied');
    expect(back.searchParams.get('error_description')).toContain('The person said no.');
  });

  test("ends on a page that shows the client's label as text", async () => {
    await putClient({ ...client, label: '<b>CRM</b>' });
    const { html } = await browser().walk(await authorizeUrl());
    expect(html).toContain('Connected to &lt;b&gt;CRM');
  });

  test.each([
    'https://other.example.org/done',
    '//other.example.org/',
    '/\\other.example.org/',
    `${app}.other.example.org/done`,
    `${app}@other.example.org/done`,
    `${app}/done/more`,
    `${app}/pages/../admin`,
    `${app}/pages/..%2Fadmin`,
    `${backlot}.other.example.org/`,
    'http://app.example.org/done',
    'javascript:alert(1)',
  ])('cannot be %s, as a returnTo or a forward', async (uri) => {
    expect((await refusal(token({ returnTo: uri }))).errors[0].path).toBe('returnTo');
    expect((await refusal(forward({ uri }))).errors[0].path).toBe('uri');
  });
});

describe('a state', () => {
  test('works once, and so does its link', async () => {
    const { visitor, link, url } = await consented();
    const replies = await Promise.all([visitor.open(url.href), visitor.open(url.href)]);
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 400]);
    expect(await codeOf(visitor, url)).toBe('invalid_state');
    expect(await codeOf(visitor, link)).toBe('used_link');
    expect(real.grants).toEqual(['authorization_code']);
  });

  test('ends after ten minutes, and so does its link', async () => {
    const { visitor, link, url } = await consented();
    pass(600);
    expect(await codeOf(visitor, url)).toBe('invalid_state');
    expect(await codeOf(visitor, link)).toBe('expired_link');
    expect(real.grants).toEqual([]);
  });

  test('is refused in another browser, and still works in the right one', async () => {
    const { visitor, link, url } = await consented();
    expect(await codeOf(browser(), url)).toBe('other_browser');
    expect(await codeOf(browser(), link)).toBe('other_browser');
    expect(real.grants).toEqual([]);
    expect((await visitor.open(url.href)).status).toBe(200);
  });

  test('is not used up by a link checker', async () => {
    const link = await authorizeUrl();
    await browser().open(link, { method: 'HEAD' });
    expect((await browser().walk(link)).html).toContain('Connected');
  });

  test('cannot come from an altered link, or be left out', async () => {
    const link = await authorizeUrl();
    expect(await codeOf(browser(), link.replace('link=', 'link=x'))).toBe('invalid_link');
    expect(await codeOf(browser(), `${backlot}/oauth2/authorized?code=c`)).toBe('invalid_state');
  });

  test('is void once the client has another identity', async () => {
    const { visitor, url } = await consented();
    await putClient({ ...client, clientId: 'app-2' });
    expect(await codeOf(visitor, url)).toBe('client_changed');
  });
});

describe('the sender', () => {
  test.each([
    ['a wrong iss', (url) => url.searchParams.set('iss', app), 'wrong_issuer'],
    ['a second iss', (url) => url.searchParams.append('iss', app), 'wrong_issuer'],
    ['no iss, where it was promised', (url) => url.searchParams.delete('iss'), 'wrong_issuer'],
    ["another client's address", (url) => (url.pathname += '-2'), 'wrong_client'],
    ['the shared address', (url) => (url.pathname = '/oauth2/authorized'), 'wrong_client'],
  ])('is refused with %s', async (_name, alter, code) => {
    const { visitor, url } = await consented();
    alter(url);
    expect(await codeOf(visitor, url)).toBe(code);
    expect(real.grants).toEqual([]);
    expect(await listActivity(admin, { client: 'crm' })).toMatchObject([{ kind: 'failed' }]);
  });

  test('is explained on the page of a test, if it is the wrong one', async () => {
    const { url: link } = await connect(admin, { client: 'crm', test: true, returnTo: '/admin' });
    const visitor = browser();
    const { url } = await visitor.walk(link, { until: isCallback });
    expect(await locationOf(visitor, `${url}&iss=${app}`)).toContain('/admin?error=wrong_issuer');
    expect((await lastTest(admin, { client: 'crm' })).reading).toContain("the client's issuer");
    expect(real.grants).toEqual([]);
  });

  test('may use the shared address where the client is registered with it', async () => {
    await putClient({ ...client, redirectUri: `${backlot}/oauth2/authorized` });
    expect(await real.lookUp(await authorize())).toBeDefined();
  });
});

describe('another client with the same registration', () => {
  test('gets its reply forwarded once, exchanges the code itself, and shares the token', async () => {
    const redirectUri = `${backlot}/oauth2/authorized/crm`;
    const other = createOAuth2Client({ ...client, redirectUri });
    const authorization = await other.startAuthorization();
    const made = await forward({ state: authorization.state, params: { cart: 7, code: 'mine' } });
    expect(made.redirectUri).toBe(redirectUri);

    const visitor = browser();
    const { url } = await visitor.walk(authorization.url, { until: isCallback });
    const forwarded = await locationOf(visitor, url);
    expect(forwarded.startsWith(`${app}/done?cart=7&`)).toBe(true);
    expect(real.grants).toEqual([]);
    expect(await codeOf(visitor, url)).toBe('invalid_state');

    const got = await other.finishAuthorization(authorization, forwarded);
    const reply = { access_token: got.accessToken, refresh_token: got.refreshToken };
    await share(reply);
    expect(await accessToken()).toBe(got.accessToken);
    expect(await real.lookUp(await accessToken({ rejected: got.accessToken }))).toBeDefined();
  });

  test("cannot take over another's forward or one of Backlot's own attempts", async () => {
    await forward();
    expect((await refusal(forward({ uri: `${app}/pages/x` }))).code).toBe('state_taken');
    const { visitor, url } = await consented();
    await forward({ state: url.searchParams.get('state') });
    expect((await visitor.open(url.href)).status).toBe(200);
  });

  test('loses a forward that has expired or left the list', async () => {
    const callback = `${backlot}/oauth2/authorized?state=s1&code=c1`;
    await forward();
    pass(600);
    expect(await codeOf(browser(), callback)).toBe('invalid_state');
    await forward();
    await putClient({ ...client, returnUris: [] });
    expect(await codeOf(browser(), callback)).toBe('client_changed');
  });
});

describe('a token from another client', () => {
  beforeEach(() => putClient({ ...standIn.client, ...standIn.serverSide }));

  test('is handed out, and refreshed when its recorded time has come', async () => {
    const expiration_time = Math.floor(Date.now() / 1000) + 60;
    const reply = { access_token: 'a1', refresh_token: 'r1', expires_in: 3600, expiration_time };
    expect((await share(reply)).created).toBe(true);
    expect(await accessToken()).toBe('a1');
    pass(55);
    expect(await accessToken()).toBe(standIn.issued.at(-2));
    expect(standIn.requests[0].params.refresh_token).toBe('r1');
  });

  test('needs a person once it ends without a refresh token', async () => {
    await share({ access_token: 'a1', expires_in: 60 });
    expect((await refusal(share({ token: 'a2' }))).errors[0].path).toBe('access_token');
    expect((await refusal(refreshConnection(admin, { client: 'crm' }))).code).toBe(
      'not_refreshable',
    );
    pass(60);
    expect((await refusal(token())).code).toBe('authorization_required');
  });

  test('is not overwritten by a refresh that was already under way', async () => {
    await share({ access_token: 'a1', refresh_token: 'r1' });
    standIn.answer = async () => void (await share({ access_token: 'newer' }));
    expect(await accessToken({ rejected: 'a1' })).toBe('newer');
  });
});
