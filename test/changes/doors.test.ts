import { beforeAll, describe, expect, it } from 'vitest';
import { allKinds, requireKind } from '@/lib/config/registry';
import { sectionOf } from '@/lib/transfer/export-format';
import { png } from '@/test/media/library';
import { useInstance } from '@/test/support/instance';
import { useServer } from '@/test/support/use-server';
import { changesOn, formOf, summaries } from './scene';

// Every kind of named configuration, through every door that can change it. A new kind fails here
// until it has a case, and a case fails unless each door shows its impact.

useInstance();
const server = useServer();
const { put, latest, dry, action, site, set, variable, user } = changesOn(server);
let cookie;

const scale = (width) => ({ label: 'Base', effects: [{ type: 'scale', width }] });
const client = (clientId) => ({
  label: 'CRM',
  flow: 'server-side',
  clientAuth: 'none',
  clientId,
  authorizationEndpoint: 'http://127.0.0.1:9/authorize',
  tokenEndpoint: 'http://127.0.0.1:9/token',
});
const drawing = (label, effect) =>
  put(`styles/${label.toLowerCase()}`, { label, effects: [effect] });
const grant = { access_token: 'access', refresh_token: 'refresh', expires_in: 86_400 };
const source = (more) => ({ label: 'Archive', baseUrl: 'http://127.0.0.1:9/files/', ...more });

const cases = {
  style: {
    path: 'styles/base',
    stored: scale(10),
    edited: scale(20),
    use: () => drawing('Outer', { type: 'include', style: 'base' }),
    editing: ['alters: 1 image style altered'],
    deleting: ['breaks: 1 image style broken'],
  },
  'responsive-set': {
    path: 'responsive-sets/hero',
    stored: { label: 'Hero', styles: ['medium'] },
    edited: { label: 'Hero', styles: ['large'] },
    use: () =>
      put('bundles/page', { label: 'Page', mimetypes: { 'image/*': 'image:responsive:hero' } }),
    editing: ['alters: 1 bundle altered'],
    deleting: ['breaks: 1 bundle broken'],
  },
  bundle: {
    path: 'bundles/listing',
    stored: { label: 'Listing', mimetypes: { 'image/*': 'image:style:thumbnail' } },
    edited: { label: 'Listing', mimetypes: { '*': 'file:link' } },
    use: async () => server.upload(await png(), 'photo.png'),
    editing: ['alters: 1 file displayed another way'],
    // Only apps use a bundle, and Backlot cannot count those.
    deleting: [],
  },
  variable: {
    path: 'variables/tint',
    stored: { label: 'Tint', type: 'color', default: '#ff0000' },
    edited: { label: 'Tint', type: 'text', default: 'red' },
    async use() {
      await set('language/sv', { tint: '#0000ff' });
      await drawing('Tinted', { type: 'text', text: 'Hello', color: '[var:tint]' });
    },
    editing: ['breaks: 1 image style broken'],
    deleting: ['removes: 1 override removed', 'breaks: 1 image style broken'],
  },
  realm: {
    path: 'realms/country',
    stored: { label: 'Country', weight: 10 },
    edited: { label: 'Country', weight: 10, variables: [] },
    use: () => set('country/spain', { motto: 'Hola' }),
    editing: ['suspends: 1 override made inactive'],
    deleting: ['removes: 1 override removed'],
  },
  layer: {
    path: 'realms/language/keys/de',
    name: 'language/de',
    stored: { values: { slogan: 'Eins' } },
    edited: { values: { slogan: 'Zwei' } },
    use: () => drawing('Slogan', { type: 'text', text: '[var:slogan]' }),
    editing: ['alters: 1 image style altered'],
    deleting: ['removes: 1 override removed', 'alters: 1 image style altered'],
  },
  site: {
    path: 'sites/shop',
    stored: { label: 'Shop', hosts: ['shop.example.org'] },
    edited: { label: 'Shop', hosts: [] },
    use: () => user('shop@example.org', { sites: ['shop'] }),
    editing: ['breaks: 1 host no longer served as this site'],
    deleting: [
      'removes: 1 member left without access to it',
      'breaks: 1 host no longer served as this site',
    ],
  },
  source: {
    path: 'sources/archive',
    stored: source({ private: true }),
    edited: source({ private: false }),
    use: () => drawing('Marked', { type: 'overlay', file: 'archive://mark.png' }),
    editing: ['grants: 1 source made public'],
    deleting: ['breaks: 1 image style broken'],
  },
  'oauth-client': {
    path: 'oauth-clients/crm',
    stored: client('one'),
    edited: client('two'),
    use: () => put('oauth-clients/crm/connections/default', grant),
    editing: [expect.stringMatching(/^suspends: 1 .*connection suspended/)],
    deleting: [expect.stringMatching(/^suspends: 1 .*connection suspended/)],
  },
  'oauth-site': {
    path: 'oauth-clients/mail/sites/blog',
    name: 'mail/blog',
    stored: { clientId: 'one' },
    edited: { clientId: 'two' },
    use: () => put('oauth-clients/mail/connections/default?site=blog', grant),
    editing: [expect.stringMatching(/^suspends: 1 .*connection suspended/)],
    deleting: [expect.stringMatching(/^suspends: 1 .*connection suspended/)],
  },
};

beforeAll(async () => {
  cookie = (await server.signIn()).cookie;
  await site('blog');
  await variable('motto', 'string', '');
  await variable('slogan', 'string', '');
  await put('oauth-clients/mail', client('shared'));
});

it('has a case for every kind', () => {
  expect(Object.keys(cases).sort()).toEqual(
    allKinds()
      .map(({ kind }) => kind)
      .sort(),
  );
});

const isHarmful = (lines) => lines.some((line) => !`${line}`.startsWith('alters'));

describe.each(Object.entries(cases))('a %s', (kind, { path, stored, edited, ...expected }) => {
  const { name = path.split('/').at(-1), use, editing, deleting } = expected;
  const exported = () =>
    JSON.stringify({ backlot: 1, [sectionOf(requireKind(kind))]: { [name]: edited } });
  let entry;

  beforeAll(async () => {
    await put(path, edited);
    await put(path, stored);
    entry = await latest({ kind, name });
    await use();
  });

  it('shows the impact of an edit in the dry run of PUT', async () => {
    const { changes, impact } = await dry('PUT', path, edited);
    expect(changes).toMatchObject([
      { kind, name, action: 'updated', before: stored, after: edited },
    ]);
    expect(summaries(impact)).toEqual(editing);
    expect(impact.length).toBeGreaterThan(0);
    expect(await dry('PUT', path, stored)).toEqual({ changes: [], impact: [] });
  });

  it('shows it in an import', async () => {
    const { results } = await dry('POST', 'import', formOf(exported(), 'backlot.json'));
    expect(results.map(({ impact }) => summaries(impact))).toEqual([editing]);
  });

  it.each(['whole', 'change'])('shows it in a restore of the %s', async (scope) => {
    const { impact } = await dry('POST', `history/${entry.id}/restore`, { side: 'before', scope });
    expect(summaries(impact)).toEqual(editing);
  });

  it('shows the impact of a deletion, in its dry run and in its dialog', async () => {
    const { changes, impact } = await dry('DELETE', path);
    expect(changes[0]).toMatchObject({ kind, name, action: 'deleted', after: null });
    expect(summaries(impact)).toEqual(deleting);
    const { value } = await action('planDeletionAction', { kind, name }, cookie);
    expect(summaries(value.impact)).toEqual(deleting);
  });

  it('asks before a form saves what does harm, and only then', async () => {
    const result = await action('saveConfigAction', { kind, name, data: edited }, cookie);
    expect(summaries((result.problem ?? result).impact)).toEqual(editing);
    const isUnchanged = (await latest({ kind, name })).id === entry.id;
    expect([result.ok, isUnchanged]).toEqual([!isHarmful(editing), isHarmful(editing)]);
  });

  it('needs no confirmation over the API', async () => {
    await put(path, stored);
    const { results } = await server.ok('POST', 'import', formOf(exported(), 'backlot.json'));
    expect(results).toMatchObject([{ status: 'updated' }]);
    expect(summaries(results[0].impact)).toEqual(editing);
    await put(path, stored);
  });
});

it('shows the impact on the command line', async () => {
  const document = { backlot: 1, sites: { shop: cases.site.edited } };
  const { stdout } = await server.cli(['import', '--dry-run', '-'], JSON.stringify(document));
  expect(stdout).toContain('! 1 host no longer served as this site');
});

it('gives every PUT and DELETE a dry run, or refuses to take one for the real thing', async () => {
  const { paths } = await server.ok('GET', 'openapi.json');
  const without = [];
  for (const [path, operations] of Object.entries(paths)) {
    for (const method of ['put', 'delete'].filter((each) => operations[each])) {
      if (operations[method].parameters.some(({ name }) => name === 'dryRun')) continue;
      const url = `${path.replace(/\{\w+\}/g, 'x')}?dryRun=1`;
      const { body } = await server.api(method.toUpperCase(), url, { label: 'x' });
      expect(body.errors, url).toEqual([{ path: 'dryRun', message: 'This route has no dry run.' }]);
      without.push(`${method} ${path.replace('/api/v1/', '')}`);
    }
  }
  // None of these is named configuration or a file.
  expect(without.sort()).toEqual([
    'delete api-keys/{id}',
    'delete entities/{type}/{id}',
    'delete oauth-clients/{name}/connections/{connection}',
    'delete styles/{name}/render-ahead',
    'delete users/{id}',
    'put entities/{type}/{id}',
    'put oauth-clients/{name}/connections/{connection}',
  ]);
  expect((await server.api('DELETE', 'bundles/listing?dry_run=1')).status).toBe(422);
  expect((await server.api('GET', 'bundles/listing')).status).toBe(200);
});
