import { OFREPProvider } from '@openfeature/ofrep-provider';
import { OpenFeature } from '@openfeature/server-sdk';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { adminKey } from '@/test/support/server';
import { useServer } from '@/test/support/use-server';

const server = useServer();

const putVariable = (name, type, value) =>
  server.ok('PUT', `variables/${name}`, { label: name, type, default: value });
const putLayer = (realm, key, values) =>
  server.ok('PUT', `realms/${realm}/keys/${key}`, { values });
const resolve = async (query) => (await server.ok('GET', `resolve?${query}`)).values;

beforeAll(async () => {
  await putVariable('site_name', 'string', 'Global');
  await putVariable('per_page', 'number', 10);
  await putVariable('comments', 'boolean', true);
  await putVariable('menu', 'json', { items: ['home'] });
  for (const site of ['blog', 'shop']) {
    await server.ok('PUT', `sites/${site}`, { label: site, hosts: [`${site}.example.org`] });
  }
  await putLayer('site', 'blog', {
    site_name: 'Blog',
    per_page: 0,
    comments: false,
    menu: { a: 1 },
  });
  await putLayer('site', 'shop', { site_name: 'Shop' });
  await putLayer('site_language', 'blog:es', { site_name: 'Bitácora' });
});

test('Spanish, Spain, Mexico and a story resolve by weight, and the explanation says how', async () => {
  for (const name of ['greeting', 'currency', 'layout'])
    await putVariable(name, 'string', 'default');
  await server.ok('PUT', 'realms/country', { label: 'Country', weight: 100 });
  await server.ok('PUT', 'realms/nodetype', { label: 'Node type', weight: 200 });
  await putLayer('language', 'es', { greeting: 'Hola' });
  await putLayer('country', 'spain', { currency: 'EUR' });
  await putLayer('country', 'mexico', { greeting: 'Qué onda', currency: 'MXN', layout: 'wide' });
  await putLayer('nodetype', 'story', { layout: 'article' });

  const pick = async (query) => {
    const { greeting, currency, layout } = await resolve(query);
    return [greeting, currency, layout];
  };
  expect(await pick('language=es')).toEqual(['Hola', 'default', 'default']);
  expect(await pick('language=es&country=spain')).toEqual(['Hola', 'EUR', 'default']);
  // Both weigh 100, and "language" sorts after "country".
  expect(await pick('language=es&country=mexico')).toEqual(['Hola', 'MXN', 'wide']);
  await server.ok('PUT', 'realms/language', { label: 'Language', weight: 10 });
  const story = 'language=es&country=mexico&nodetype=story';
  expect(await pick(story)).toEqual(['Qué onda', 'MXN', 'article']);
  await server.ok('DELETE', 'realms/language');

  expect((await server.ok('GET', `resolve?${story}&explain=1`)).explain.layout).toEqual({
    winner: { realm: 'nodetype', key: 'story', weight: 200, value: 'article' },
    beaten: [
      { realm: 'country', key: 'mexico', weight: 100, value: 'wide' },
      { realm: 'global', key: 'default', weight: 0, value: 'default' },
    ],
  });
});

test('100 interleaved requests for different sites never see each other’s values', async () => {
  const sites = Array.from({ length: 10 }, (_, index) => `s${index}`);
  for (const site of sites) {
    await server.ok('PUT', `sites/${site}`, { label: site, hosts: [`${site}.test`] });
    await putLayer('site', site, { site_name: site });
  }
  const asked = Array.from({ length: 100 }, (_, index) => sites[(index * 7) % 10]);
  const answers = await Promise.all(
    asked.map((site, index) => resolve(index % 3 ? `site=${site}` : `host=${site}.test`)),
  );
  expect(answers.map((values) => values.site_name)).toEqual(asked);
});

test('a key is created, read, sent back, patched and deleted, under If-Match', async () => {
  const path = 'realms/site_language/keys/shop%3Ade_at';
  const created = await server.api('PUT', path, { values: { per_page: 5 } });
  expect(created).toMatchObject({ status: 201, body: { key: 'shop:de-AT' } });
  const headers = { 'if-match': created.headers.get('etag') };
  expect((await server.api('PUT', path, await server.ok('GET', path), { headers })).status).toBe(
    200,
  );
  const patched = await server.ok('PATCH', path, { set: { site_name: '' }, unset: ['per_page'] });
  expect(patched.values).toEqual({ site_name: '' });
  expect((await server.api('PUT', path, { values: {} }, { headers })).status).toBe(412);
  expect(await server.api('PUT', path, { values: { per_page: '5' } })).toMatchObject({
    status: 422,
    body: { errors: [{ path: 'values.per_page', message: 'Must be a number.' }] },
  });
  expect((await server.api('DELETE', path)).status).toBe(204);
  expect((await server.api('GET', path)).status).toBe(404);
  const existing = { headers: { 'if-match': '*' } };
  expect((await server.api('PUT', path, { values: {} }, existing)).status).toBe(412);
});

test('an API key limited to a site reaches that site alone', async () => {
  const permissions = ['variables.read', 'variables.edit', 'realms.manage'];
  const key = await server.createKey({ permissions, sites: ['blog'] });
  const status = async (...call) => (await server.api(call[0], call[1], call[2], { key })).status;
  expect(await status('GET', 'resolve?host=blog.example.org')).toBe(200);
  expect(await status('PUT', 'realms/site_language/keys/blog:fr', { values: {} })).toBe(201);
  for (const call of [
    ['GET', 'resolve'],
    ['GET', 'resolve?host=shop.example.org'],
    ['GET', 'realms/site/keys/shop'],
    ['GET', 'realms/global/keys/default'],
    ['GET', 'variables/site_name'],
    ['GET', 'sites/shop'],
    ['PUT', 'realms/site_language/keys/shop:es', { values: {} }],
    ['PUT', 'sites/blog', { label: 'Blog', hosts: ['*.org'] }],
    ['POST', '/ofrep/v1/evaluate/flags', { context: { site: 'shop' } }],
  ]) {
    expect(await status(...call), call.join(' ')).toBe(403);
  }
});

describe('OpenFeature', () => {
  afterAll(() => OpenFeature.close());

  test('the official provider reads strings, numbers, booleans and objects', async () => {
    const headers = [['Authorization', `Bearer ${adminKey}`]];
    await OpenFeature.setProviderAndWait(new OFREPProvider({ baseUrl: server.url, headers }));
    const client = OpenFeature.getClient();
    const blog = { targetingKey: 'visitor-1', host: 'blog.example.org', language: 'es-MX' };
    expect(await client.getStringDetails('site_name', 'fallback', blog)).toMatchObject({
      value: 'Bitácora',
      reason: 'TARGETING_MATCH',
      variant: 'site_language/blog:es',
    });
    expect(await client.getNumberValue('per_page', -1, blog)).toBe(0);
    expect(await client.getBooleanValue('comments', true, blog)).toBe(false);
    expect(await client.getObjectValue('menu', {}, blog)).toEqual({ a: 1 });
    expect(await client.getNumberDetails('per_page', -1)).toMatchObject({
      value: 10,
      reason: 'STATIC',
    });
    expect((await client.getStringDetails('nothing', '')).errorCode).toBe('FLAG_NOT_FOUND');
  });

  test('the ETag of all flags holds only while the evaluated values do', async () => {
    const evaluate = (site, etag = '') =>
      server.api(
        'POST',
        '/ofrep/v1/evaluate/flags',
        { context: { site } },
        { headers: { 'if-none-match': etag } },
      );
    const first = await evaluate('shop');
    const etag = first.headers.get('etag');
    expect(first.body.flags).toContainEqual(expect.objectContaining({ value: 'Shop' }));
    expect((await evaluate('shop', etag)).status).toBe(304);
    expect((await evaluate('blog', etag)).status).toBe(200);
    await putLayer('site', 'shop', { site_name: 'Shop', per_page: 24 });
    expect((await evaluate('shop', etag)).status).toBe(200);
  });

  test.each([
    ['{', 'PARSE_ERROR'],
    ['{"context": "blog"}', 'INVALID_CONTEXT'],
  ])('the body %s is a %s that names the flag', async (body, errorCode) => {
    expect(await server.api('POST', '/ofrep/v1/evaluate/flags/menu', body)).toMatchObject({
      status: 400,
      body: { key: 'menu', errorCode },
    });
  });
});

test('the command sets, gets and resets a value, and the running server follows', async () => {
  const run = (line) => server.cli(['variable', ...line.split(' ')]);
  expect((await run('set ratio 1,5 --type number')).stdout).toBe('Set ratio in global/default.\n');
  await run('set ratio -2 site=blog language=es');
  await expect.poll(async () => (await resolve('site=blog&language=es')).ratio).toBe(-2);
  expect((await run('get ratio host=blog.example.org language=es-MX')).stdout).toBe('-2\n');
  expect(await run('set ratio wide site=blog')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Must be a number.'),
  });
  await run('del ratio site_language=blog:es');
  await expect.poll(async () => (await resolve('site=blog&language=es')).ratio).toBe(1.5);
});
