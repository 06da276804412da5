import { once } from 'node:events';
import http from 'node:http';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { png } from '@/test/media/library';
import { useServer } from '@/test/support/use-server';
import { changesOn, formOf, pdf, scripted, summaries } from './scene';

const server = useServer();
const { put, get, dry, action, site, set, variable, user, latest, planUndo } = changesOn(server);
const style = (name, ...effects) => put(`styles/${name}`, { label: name, effects });
const labelsIn = (impact) => impact.flatMap(({ examples }) => examples.map(({ label }) => label));
let cookie;

beforeAll(async () => {
  cookie = (await server.signIn()).cookie;
  await site('blog', { label: 'Blog' });
  await site('shop', { label: 'Shop' });
});

describe('deleting a variable', () => {
  it('names the styles whose scripts read it, or may', async () => {
    await variable('price', 'number', 3);
    await style('reads', scripted('return String(variables.price)'));
    await style('may_read', scripted('return String(variables[["pri", "ce"].join("")])'));
    const { impact, refusal } = await dry('DELETE', 'variables/price');
    expect(refusal).toBeUndefined();
    expect(impact).toMatchObject([
      { kind: 'style', effect: 'breaks', count: 1, examples: [{ href: '/admin/styles/reads' }] },
      { summary: expect.stringContaining('may read'), examples: [{ label: 'may_read' }] },
    ]);
    await server.ok('DELETE', 'styles/may_read');
  });

  it('counts its overrides and the realms that list it', async () => {
    await variable('footer', 'string', '');
    await put('realms/device', { label: 'Device', variables: ['footer'] });
    for (const layer of ['site/blog', 'site/shop', 'device/phone'])
      await set(layer, { footer: layer });
    const { impact, changes } = await dry('DELETE', 'variables/footer');
    expect(summaries(impact)).toEqual([
      'removes: 3 overrides removed',
      'alters: 1 realm changed to match',
    ]);
    expect(labelsIn(impact)).toEqual(['phone', 'Blog', 'Shop', 'Device']);
    expect(changes).toHaveLength(5);
  });

  it('tells someone who may not read values how many go, and nothing of them', async () => {
    const key = await server.createKey({ permissions: ['realms.manage'] });
    const reply = await dry('DELETE', 'variables/footer', undefined, { key });
    expect(reply.impact[0]).toMatchObject({ count: 3, examples: [] });
    expect(
      JSON.stringify(reply.changes.map(({ before, summary }) => [before, summary])),
    ).not.toContain('site/blog');
  });

  it('takes only a replacement of its type', async () => {
    for (const name of ['logo', 'other_logo']) await variable(name, 'file', '');
    await style('marked', { type: 'overlay', file: '[var:logo]' });
    const { value } = await action(
      'planDeletionAction',
      { kind: 'variable', name: 'logo' },
      cookie,
    );
    expect(value.replacements.map((each) => each.value)).toEqual(['other_logo']);
    const { status, body } = await server.api('DELETE', 'variables/logo?replacement=price');
    expect([status, body?.errors[0].path]).toEqual([422, 'replacement']);
    const { impact } = await dry('DELETE', 'variables/logo?replacement=other_logo');
    expect(summaries(impact)).toEqual(['alters: 1 image style changed to match']);
  });
});

it('offers no replacement for a style that would include itself', async () => {
  await style('inner');
  await style('middle', { type: 'include', style: 'inner' });
  await style('outer', { type: 'include', style: 'middle' });
  const { value } = await action('planDeletionAction', { kind: 'style', name: 'inner' }, cookie);
  const offered = value.replacements.map((each) => each.value);
  expect(offered).toContain('large');
  expect(offered.filter((name) => ['inner', 'middle', 'outer'].includes(name))).toEqual([]);
  expect(summaries(value.impact)).toEqual(['breaks: 2 image styles broken']);
});

it('shows all that a site has, also while that stands in the way of its deletion', async () => {
  await site('old');
  await set('site/old', { footer: 'Old' });
  await set('site_language/old:sv', { footer: 'Gammal' });
  await user('old@example.org', { sites: ['old'] });
  await server.createKey({ permissions: ['media.read'], sites: ['old'] });
  await server.upload(Buffer.from('Notes'), 'notes.txt', { site: 'old' });
  await put('entities/article/old', { label: 'Old', site: 'old', media: [] });
  const { impact, refusal } = await dry('DELETE', 'sites/old');
  expect(summaries(impact)).toEqual([
    'removes: 1 member left without access to it',
    'removes: 1 API key left without access to it',
    'removes: 2 overrides removed',
    'breaks: 1 file still belonging to it',
    'breaks: 1 entity still belonging to it',
  ]);
  expect(labelsIn(impact)).toContain('old@example.org');
  const { status, body } = await server.api('DELETE', 'sites/old');
  expect([status, refusal]).toEqual([409, { code: 'in_use', detail: body.detail }]);
});

describe('a file', () => {
  let file;
  beforeAll(async () => {
    file = await server.upload(await png(), 'mark.png');
    await variable('emblem', 'file', '');
    await style('with_emblem', { type: 'overlay', file: '[var:emblem]' });
    await set('site/blog', { emblem: file.uri });
    for (const owner of ['blog', 'shop']) {
      const media = [{ field: 'image', mediaId: file.id }];
      await put('entities/article/1', { label: `On ${owner}`, site: owner, media });
    }
  });

  it('says what its deletion takes from entities, settings and styles', async () => {
    const { impact, changes } = await dry('DELETE', `media/${file.id}`);
    expect(summaries(impact)).toEqual([
      'removes: 2 entities left without it',
      'breaks: 1 setting broken',
      'breaks: 1 image style broken',
    ]);
    expect(changes).toMatchObject([{ kind: 'file', action: 'deleted', name: file.uri }]);
    expect((await get(`media/${file.id}`)).version).toBe(file.version);
  });

  it('says that a PDF in its place ends its styled URLs', async () => {
    const { impact } = await dry('PUT', `media/${file.id}/file`, formOf(pdf, 'mark.pdf'));
    expect(summaries(impact).slice(0, 2)).toEqual([
      'breaks: 1 image turned into application/pdf, so its styled URLs stop working',
      'breaks: 2 entities left without an image',
    ]);
    expect((await server.api('GET', file.url)).bytes).toEqual(await png());
  });

  it('is only altered by another image', async () => {
    const { impact } = await dry(
      'PUT',
      `media/${file.id}/file`,
      formOf(await png('blue'), 'b.png'),
    );
    expect(summaries(impact)).toContain('alters: 2 entities shown with the new content');
    expect(impact.filter(({ effect }) => effect !== 'alters')).toEqual([]);
  });
});

describe('a value that a style draws', () => {
  const planned = async (values) =>
    summaries((await dry('PATCH', 'realms/site/keys/shop', { set: values })).impact);

  beforeAll(async () => {
    for (const uri of ['public://seal.png', 'public://other.png', 'private://draft.png']) {
      await server.upload(await png(), 'a.png', { uri });
    }
    await server.upload(pdf, 'list.pdf');
    await variable('seal', 'file', 'public://seal.png');
    await style('sealed', { type: 'overlay', file: '[var:seal]' });
  });

  it.each(['public://list.pdf', 'public://missing.png', ''])('breaks it as "%s"', async (seal) => {
    expect(await planned({ seal })).toEqual(['breaks: 1 image style broken']);
    const { impact } = await dry('PUT', 'variables/seal', {
      label: 'Seal',
      type: 'file',
      default: seal,
    });
    expect(summaries(impact)).toEqual(['breaks: 1 image style broken']);
  });

  it('only alters it as another image', async () => {
    expect(await planned({ seal: 'public://other.png' })).toEqual([
      'alters: 1 image style altered',
    ]);
  });

  it('makes a private image public, as does a style that names one', async () => {
    const exposure = 'grants: 1 private file drawn into images that anyone can open';
    expect(await planned({ seal: 'private://draft.png' })).toContain(exposure);
    const effects = [{ type: 'overlay', file: 'private://draft.png' }];
    expect(summaries((await dry('PUT', 'styles/new', { label: 'New', effects })).impact)).toEqual([
      exposure,
    ]);
  });

  it('breaks what includes a style that is given a missing file', async () => {
    const effects = [{ type: 'overlay', file: 'public://missing.png' }];
    const { impact } = await dry('PUT', 'styles/inner', { label: 'inner', effects });
    expect(summaries(impact)).toEqual(['breaks: 2 image styles broken']);
  });
});

it('counts the overrides that a whole new set of values drops, but not one that is reset', async () => {
  await variable('phone', 'string', '');
  await set('language/fi', { phone: '1' });
  const path = 'realms/language/keys/fi';
  expect(summaries((await dry('PUT', path, { values: {} })).impact)).toEqual([
    'removes: 1 override removed',
  ]);
  expect((await dry('PATCH', path, { unset: ['phone'] })).impact).toEqual([]);
  const { impact } = await dry('PUT', 'realms/language', { label: 'Language', weight: -1 });
  expect(summaries(impact)).toEqual(['suspends: 1 override made inactive']);
});

it('names the site whose wildcard a new host is taken from', async () => {
  await site('shop', { label: 'Shop', hosts: ['*.shop.example.org'] });
  const hosts = ['eu.shop.example.org', '*.us.shop.example.org', 'blog.example.org'];
  const { impact } = await dry('PUT', 'sites/blog', { label: 'Blog', hosts });
  expect(summaries(impact)).toEqual(['breaks: 2 hosts no longer served as Shop']);
});

it("says that sharing a site's private file opens it to the others", async () => {
  const { id } = await server.upload(pdf, 'a.pdf', { uri: 'private://own.pdf', site: 'blog' });
  const { impact } = await dry('PATCH', `media/${id}`, { site: null });
  expect(summaries(impact)).toEqual(['grants: 1 private file opened to every site']);
});

it('says that a secret does not go back with its client ID', async () => {
  const client = {
    label: 'Mail',
    flow: 'client-credentials',
    tokenEndpoint: 'http://127.0.0.1:9/token',
  };
  for (const clientId of ['first', 'second']) {
    await put('oauth-clients/mail', { ...client, clientId, clientSecret: `secret of ${clientId}` });
  }
  const { impact } = await planUndo(await latest({ kind: 'oauth-client' }));
  expect(summaries(impact)).toEqual([
    expect.stringMatching(/^breaks: 1 client secret .* typed again/),
  ]);
});

it("names a source's files when it loses its token", async () => {
  const image = await png();
  const origin = http
    .createServer((_request, response) => response.end(image))
    .listen(0, '127.0.0.1');
  await once(origin, 'listening');
  onTestFinished(() => void origin.close());
  const source = { label: 'Assets', baseUrl: `http://127.0.0.1:${origin.address().port}/` };
  await put('sources/assets', source);
  await server.ok('POST', 'media', { uri: 'assets://listed.png' });
  await put('sources/assets', { ...source, oauthClient: 'mail' });
  const { impact } = await dry('PUT', 'sources/assets', source);
  expect(impact).toMatchObject([
    {
      summary: '1 file no longer fetched with the token of mail',
      examples: [{ label: 'listed.png' }],
    },
  ]);
});

it('says who gains and loses by an edit of a role', async () => {
  await put('roles/clerk', { label: 'Clerk', permissions: ['media.read'] });
  await user('clerk@example.org', { role: 'clerk' });
  const { impact } = await dry('PUT', 'roles/clerk', {
    label: 'Clerk',
    permissions: ['audit.read'],
  });
  expect(summaries(impact)).toEqual([
    'removes: 1 account left without media.read',
    'grants: 1 account granted audit.read',
  ]);
});

it('takes agreement to one impact for no agreement to a larger one', async () => {
  const { confirmationCookie, confirmationOf } = await import('@/lib/platform/impact-confirmation');
  const input = { kind: 'variable', name: 'footer' };
  const attempt = (impact) =>
    action(
      'deleteConfigAction',
      input,
      `${cookie}; ${confirmationCookie}=${confirmationOf(impact)}`,
    );
  const { problem } = await action('deleteConfigAction', input, cookie);
  await set('language/sv', { footer: 'Ny' });
  const second = await attempt(problem.impact);
  expect(second.problem.impact[0].count).toBe(problem.impact[0].count + 1);
  const { undo } = await attempt(second.problem.impact);
  expect(undo).toEqual([(await latest({ kind: 'variable' })).id]);
});

it('lets a document that a dry run refuses leave nothing for the later ones', async () => {
  const crm = {
    ...{
      label: 'CRM',
      flow: 'client-credentials',
      clientId: 'id',
      clientSecret: 'a-long-secret-value',
    },
    tokenEndpoint: 'http://127.0.0.1:9/token',
    headers: { 'x-key': 'a-long-secret-value' },
  };
  const document = {
    backlot: 1,
    oauthClients: { crm },
    oauthSites: { 'crm/blog': { scopes: ['a'] } },
  };
  const form = formOf(JSON.stringify(document), 'backlot.json');
  const planned = await dry('POST', 'import', form);
  expect(planned.results.map(({ status }) => status)).toEqual(['skipped', 'skipped']);
  expect(await server.ok('POST', 'import', form)).toEqual(planned);
});
