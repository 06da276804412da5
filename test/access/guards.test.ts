import { beforeAll, describe, expect, it } from 'vitest';
import { builtActions, builtPaths } from '@/test/support/manifests';
import { useServer } from '@/test/support/use-server';

/** Each of these checks a signature, a token or a state of its own, or holds nothing private. */
const publicRoutes = [
  '/api/[...unknown]',
  '/api/auth/[...nextauth]',
  '/api/health',
  '/api/v1/openapi.json',
  '/files/[scheme]/[...path]',
  '/icon.svg',
  '/oauth2/authorized',
  '/oauth2/authorized/[client]',
  '/oauth2/connect',
  '/sites/[folder]/files/[...path]',
  '/styles/[style]/[...path]',
];
const publicPages = ['/', '/login', '/setup'];
const publicActions = ['completeSetupAction'];

/** The permission that these need depends on the kind of configuration that the call names. */
const routesByKind = ['GET /api/v1/history', 'POST /api/v1/history/[id]/restore'];
const actionsByKind = [
  'deleteConfigAction',
  'indexConfigAction',
  'planDeletionAction',
  'planRestoreAction',
  'restoreConfigAction',
  'saveConfigAction',
];

const server = useServer();
const filled = (route: string) => route.replace(/\[+[^\]]+\]+/g, 'x');
const actions = builtActions().filter(({ name }) => !publicActions.includes(name));
const pages = builtPaths('page').filter((page) => !publicPages.includes(page));
const calls: { method: string; route: string }[] = [];
let adminCookie = '';
let powerlessCookie = '';

beforeAll(async () => {
  for (const route of builtPaths('route').filter((path) => !publicRoutes.includes(path))) {
    const { headers } = await server.api('OPTIONS', filled(route), undefined, { key: null });
    const methods = headers.get('allow')?.split(', ') ?? [];
    expect(methods.length, route).toBeGreaterThan(1);
    for (const method of methods) if (!/OPTIONS|HEAD/.test(method)) calls.push({ method, route });
  }
  const user = { email: 'nobody@example.org', password: 'holds no permission' };
  await server.ok('PUT', 'roles/none', { label: 'None', permissions: [] });
  await server.ok('POST', 'users', { ...user, name: 'Nobody', role: 'none' });
  adminCookie = (await server.signIn()).cookie;
  powerlessCookie = (await server.signIn(user)).cookie;
});

/** The calls that are not refused with that code. */
async function routesNotRefused(code: string, headers: Record<string, string>, among = calls) {
  const found = [];
  for (const { method, route } of among) {
    const body = method === 'GET' ? undefined : {};
    const reply = await server.api(method, filled(route), body, { key: null, headers });
    if (reply.body?.code !== code) found.push(`${method} ${route}`);
  }
  return found;
}

async function actionsNotRefused(code: string, headers: Record<string, string>) {
  const found = [];
  for (const { id, name, page } of actions) {
    const reply = await server.api('POST', filled(page), '[{"name":"x","data":{}}]', {
      key: null,
      headers: { 'next-action': id, accept: 'text/x-component', ...headers },
    });
    if (!reply.bytes.includes(`"code":"${code}"`)) found.push(name);
  }
  return found.sort();
}

describe('without signing in', () => {
  it('refuses every route that is not declared public', async () => {
    expect(calls).toContainEqual({ method: 'PUT', route: '/api/v1/styles/[name]' });
    expect(await routesNotRefused('unauthenticated', {})).toEqual([]);
  });

  it('refuses every server action that is not declared public', async () => {
    expect(actions.map(({ name }) => name)).toContain('createUserAction');
    expect(await actionsNotRefused('unauthenticated', {})).toEqual([]);
  });

  it('sends every page that is not declared public to sign-in', async () => {
    for (const page of pages) {
      const { headers } = await server.api('GET', filled(page), undefined, { key: null });
      expect(headers.get('location'), page).toMatch(/^\/login\?returnTo=/);
    }
  });
});

describe('signed in without any permission', () => {
  it("refuses every route but the one about one's own access", async () => {
    const open = await routesNotRefused('forbidden', { cookie: powerlessCookie });
    expect(open).toEqual(['GET /admin/viewer', ...routesByKind]);
  });

  it("refuses every server action but the change of one's own password", async () => {
    const open = await actionsNotRefused('forbidden', { cookie: powerlessCookie });
    expect(open).toEqual(['changePasswordAction', ...actionsByKind]);
  });

  it('shows only the home page and the account', async () => {
    const shown = [];
    for (const page of pages) {
      const options = { key: null, headers: { cookie: powerlessCookie } };
      const { status } = await server.api('GET', filled(page), undefined, options);
      if (status !== 403) shown.push(page);
    }
    expect(shown).toEqual(['/admin', '/admin/account']);
  });
});

describe("with the administrator's cookie, from another origin", () => {
  it.each([
    ['a current browser', { 'sec-fetch-site': 'same-site', origin: 'http://127.0.0.1:1' }],
    ['an older browser', { origin: 'https://blog.example.org' }],
    ['a sandboxed frame', { origin: 'null' }],
  ])('refuses every route that changes something: %s', async (_from, headers) => {
    const changes = calls.filter(({ method }) => method !== 'GET');
    const sent = { cookie: adminCookie, ...headers };
    expect(await routesNotRefused('cross_origin', sent, changes)).toEqual([]);
  });

  it('refuses every server action', async () => {
    const headers = { cookie: adminCookie, 'sec-fetch-site': 'same-site' };
    expect(await actionsNotRefused('cross_origin', headers)).toEqual([]);
  });
});

it('gives every page a policy that allows only its own scripts, and no framing', async () => {
  const nonces = new Set();
  const all = [...builtPaths('page'), '/no-such-page'];
  for (const page of all) {
    const options = { key: null, headers: { cookie: adminCookie } };
    const { headers, bytes } = await server.api('GET', filled(page), undefined, options);
    const policy = headers.get('content-security-policy') ?? '';
    const nonce = /script-src 'nonce-([^']+)' 'strict-dynamic';/.exec(policy)?.[1];
    nonces.add(nonce);
    expect(policy, page).toMatch(/object-src 'none'.*base-uri 'none'.*frame-ancestors 'none'/);
    expect(headers.get('x-frame-options'), page).toBe('DENY');
    for (const tag of String(bytes).match(/<script[^>]*>/g) ?? []) {
      expect(tag, page).toContain(`nonce="${nonce}"`);
    }
  }
  expect(nonces.size).toBe(all.length);
});

it('documents every route of the API in OpenAPI', async () => {
  const { openapi, paths } = await server.ok('GET', 'openapi.json', undefined, { key: null });
  expect(openapi).toMatch(/^3\.1\./);
  const missing = calls.filter(
    ({ method, route }) =>
      !route.startsWith('/admin/') &&
      !paths[route.replace(/\[+(?:\.{3})?(\w+)\]+/g, '{$1}')]?.[method.toLowerCase()]?.summary,
  );
  expect(missing).toEqual([]);
});
