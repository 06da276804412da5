import { getImageProps } from 'next/image';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, it } from 'vitest';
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

it("renders an entity's media with the entity's own text", async () => {
  const media = [{ field: 'cover', mediaId: file.id, alt: 'A cover' }];
  await backlot.request('PUT', 'entities/article/7', { label: 'Seven', site: 'blog', media });
  const [item] = await backlot.renderEntity({ type: 'article', id: '7' }, 'wide');
  expect(item).toMatchObject({ field: 'cover', data: { alt: 'A cover' } });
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

  api.answer = () => ({ status: 502, body: '<h1>Bad gateway</h1>' });
  const behindProxy = createClient({ url: api.url, apiKey: 'unused' }).settings();
  await expect(behindProxy).rejects.toMatchObject({ status: 502, code: 'unexpected_answer' });
});
