import { getImageProps } from 'next/image';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { BacklotApiError, createClient, imageLoader, imageProps } from '@/lib/client';
import { startStandIn } from '@/test/oauth/stand-in';
import { adminKey } from '@/test/support/server';
import { useServer } from '@/test/support/use-server';
import { photo, scaleTo, textVariable } from './scene';

const server = useServer();
let backlot, file, oauth, api;

beforeAll(async () => {
  [oauth, api] = await Promise.all([startStandIn(), startStandIn()]);
  backlot = createClient({ url: `${server.url}/`, apiKey: adminKey, context: { site: 'blog' } });
  const put = (path, body) => backlot.request('PUT', path, body);
  await put('/variables/name', textVariable('Anywhere'));
  for (const site of ['blog', 'shop']) {
    await put(`sites/${site}`, { label: site, hosts: [`${site}.example.org`] });
    await put(`realms/site/keys/${site}`, { values: { name: site } });
  }
  for (const width of [100, 700, 1200]) await put(`styles/w${width}`, scaleTo(width));
  await put('responsive-sets/all', { label: 'All', styles: ['w100', 'w700', 'w1200'] });
  await put('bundles/wide', { label: 'Wide', mimetypes: { 'image/*': 'image:responsive:all' } });
  await put('oauth-clients/crm', { label: 'CRM', ...oauth.client });
  file = await backlot.upload(new File([await photo(1200, 60)], 'año 1.png'), { alt: 'Colours' });
});

afterAll(() => Promise.all([oauth.close(), api.close()]));

it("reads settings in its own context, or in a call's", async () => {
  expect(await backlot.settings()).toMatchObject({ name: 'blog' });
  expect(await backlot.settings({ site: undefined })).toMatchObject({ name: 'blog' });
  expect(await backlot.settings({ host: 'shop.example.org' })).toMatchObject({ name: 'shop' });
});

it('uploads a file, and gives the URL of an image of the promised size', async () => {
  expect(await backlot.media(file.id)).toMatchObject({ filename: 'año 1.png', site: 'blog' });
  const { url, width, height } = await backlot.image(file.id, 'w100');
  const bytes = await (await fetch(url)).arrayBuffer();
  expect(await sharp(bytes).metadata()).toMatchObject({ width, height: 5 });
  expect([width, height]).toEqual([100, 5]);
});

it("renders an entity's media with its own text, from the client's site or a named one", async () => {
  const shared = await backlot.upload(new Blob([await photo(4, 2)]), { site: null });
  for (const site of ['blog', 'shop']) {
    const media = [{ field: 'cover', mediaId: shared.id, alt: site }];
    await backlot.request('PUT', 'entities/article/7', { label: 'Seven', site, media });
  }
  const render = (more) => backlot.renderEntity({ type: 'article', id: '7', ...more }, 'wide');
  expect(await render({})).toMatchObject([{ field: 'cover', data: { alt: 'blog' } }]);
  expect(await render({ site: 'shop' })).toMatchObject([{ data: { alt: 'shop' } }]);
});

it('sends and receives what is not JSON', async () => {
  const { id } = await backlot.upload(new Blob(['one']), { filename: 'note.txt' });
  const replaced = await backlot.request('PUT', `media/${id}/file`, new Blob(['three']));
  expect(replaced.size).toBe(5);
  expect(await backlot.request('GET', 'export')).toMatch(/^backlot: 1\n/);
});

it('gives next/image the narrowest derivative that is wide enough', async () => {
  const { data } = await backlot.render(file.id, 'wide');
  const { props } = getImageProps({ ...imageProps(data), loader: imageLoader, sizes: '100vw' });
  const urls = Object.fromEntries(props.srcSet.split(', ').map((c) => c.split(' ').reverse()));
  const widthAt = async (url) =>
    (await sharp(await (await fetch(url)).arrayBuffer()).metadata()).width;
  expect(props).toMatchObject({ alt: 'Colours', width: 1200, height: 60 });
  expect([await widthAt(urls['640w']), await widthAt(urls['3840w'])]).toEqual([700, 1200]);
  expect(imageLoader({ src: '/logo.png', width: 640 })).toBe('/logo.png');
});

it('adds a token to a request, and after a 401 sends it once more with a new one', async () => {
  const crm = backlot.fetchWithToken('crm');
  const first = `Bearer ${(await backlot.token('crm')).accessToken}`;
  api.answer = ({ headers }) => ({ status: headers.authorization === first ? 401 : 200, body: {} });
  const body = new Blob(['a=1']).stream();
  expect((await crm(api.url, { method: 'POST', body, duplex: 'half' })).status).toBe(200);
  expect(api.requests.map((request) => request.body)).toEqual(['a=1', 'a=1']);

  api.reset();
  api.answer = () => ({ status: 401, body: {} });
  expect((await crm(api.url)).status).toBe(401);
  expect(api.requests).toHaveLength(2);
});

it("throws the problem's code and fields, and lets no id reach another route", async () => {
  const error = await backlot.request('PUT', 'styles/bad', {}).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BacklotApiError);
  expect(error).toMatchObject({ status: 422, code: 'invalid_input' });
  expect(error.problem.errors[0].path).toBe('label');
  await expect(backlot.media('../users')).rejects.toMatchObject({ code: 'not_found' });
  await expect(backlot.media('..')).rejects.toThrow('not a name or an id');

  for (const status of [200, 502]) {
    api.answer = () => ({ status, body: '<h1>A proxy</h1>' });
    const behindProxy = createClient({ url: api.url, apiKey: 'unused' }).settings();
    await expect(behindProxy).rejects.toMatchObject({ status, code: 'unexpected_answer' });
  }
});

describe('the conventions', () => {
  const yaml = { 'content-type': 'application/yaml' };

  it.each([
    [400, 'malformed_path', 'GET', 'styles/%E0'],
    [400, 'malformed_json', 'PUT', 'styles/new', '{'],
    [400, 'invalid_state', 'GET', '/oauth2/authorized?state=unknown'],
    [404, 'unknown_route', 'GET', '/ofrep/v1/nothing'],
    [405, 'wrong_method', 'GET', 'media/delete'],
    [412, 'stale_edit', 'PUT', 'styles/new', scaleTo(1), { 'if-match': '*' }],
    [412, 'name_taken', 'PUT', 'styles/w100', scaleTo(1), { 'if-none-match': '*' }],
    [412, 'stale_edit', 'DELETE', 'roles/editor', undefined, { 'if-match': '"9"' }],
    [415, 'unsupported_body', 'PUT', 'styles/new', 'label: New', yaml],
  ])('answer %i %s to %s %s', async (status, code, method, route, body, headers) => {
    const reply = await server.api(method, route, body, { headers });
    expect([reply.status, reply.body.code]).toEqual([status, code]);
    expect(reply.headers.get('content-type')).toBe('application/problem+json');
  });

  it('name the methods that a route takes, which are those that OpenAPI lists', async () => {
    const { paths } = await server.ok('GET', 'openapi.json');
    for (const [path, operations] of Object.entries(paths)) {
      const { headers } = await server.api('PROPFIND', path.replace(/\{\w+\}/g, 'x'));
      const allowed = headers.get('allow').toLowerCase().split(', ');
      const own = allowed.filter((method) => !['head', 'options'].includes(method));
      expect(own.sort(), path).toEqual(Object.keys(operations).sort());
    }
  });

  it.each([
    ['styles/{name}', 'styles/w100'],
    ['oauth-clients/{name}', 'oauth-clients/crm'],
    ['realms/{name}/keys/{key}', 'realms/site/keys/blog'],
    ['roles/{name}', 'roles/editor'],
  ])('let a reply of %s be sent back, as OpenAPI says', async (template, route) => {
    const { paths } = await server.ok('GET', 'openapi.json');
    const { put } = paths[`/api/v1/${template}`];
    const { body, headers } = await server.api('GET', route);
    for (const { content } of [put.requestBody, put.responses[200], put.responses[201]]) {
      const named = Object.keys(content['application/json'].schema.properties);
      expect(named).toEqual(expect.arrayContaining(Object.keys(body)));
    }
    for (const tag of [headers.get('etag'), '*']) {
      const reply = await server.api('PUT', route, body, { headers: { 'if-match': tag } });
      expect(reply.status).toBe(200);
    }
  });
});
