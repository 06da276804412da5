import { beforeAll, describe, expect, test } from 'vitest';
import { connection, db } from '@/lib/platform/database/db';
import { putLayer, putRealm, putSite, putVariable } from '@/test/realms/scene';
import { admin, refusal, useInstance } from '@/test/support/instance';
import { contextFromQuery, contextToQuery, languageChain, valueFor, valuesFor } from './context';
import { getLayerSettings } from './layer-settings';
import { resolve } from './resolve';
import { readTypedContext, readTypedLayer } from './typed-context';

useInstance();

const read = (query) => contextFromQuery(new URLSearchParams(query));

beforeAll(async () => {
  await putVariable('name', 'string', 'Global');
  await putVariable('motto', 'string', 'None');
  await putRealm('country');
  await putSite('blog', { hosts: ['blog.example.org', 'München.example'], defaultLanguage: 'ES' });
  await putSite('shop', { hosts: ['*.example.org', 'blog.example.org:8443'] });
  await putSite('eu', { hosts: ['*.eu.example.org'] });
  await putLayer('language/es', { motto: 'Hola' });
  await putLayer('site/blog', { name: 'Blog' });
  await putLayer('site_language/blog:es', { name: 'Bitácora' });
  await putLayer('site_language/BLOG:es_mx', { motto: 'Qué onda' });
});

describe('a host', () => {
  test.each([
    ['blog.example.org:8443', 'shop'],
    ['blog.example.org:8080', 'blog'],
    ['BLOG.example.org.', 'blog'],
    ['xn--mnchen-3ya.example', 'blog'],
    ['a.b.example.org', 'shop'],
    ['de.eu.example.org', 'eu'],
    ['example.org', undefined],
  ])('%s belongs to the site %s', (host, site) => {
    expect(contextFromQuery({ host }).site).toBe(site);
  });

  test('yields to a site that is named', () => {
    expect(read('host=blog.example.org&site=shop')).toEqual({ site: 'shop' });
  });

  test('that nobody claims goes to the default site, but no host means no site', async () => {
    await putSite('fallback', { isDefault: true });
    expect(read('host=elsewhere.test')).toEqual({ site: 'fallback' });
    expect(read('')).toEqual({});
    expect((await refusal(putSite('second', { isDefault: true }))).message).toContain('fallback');
  });

  test('cannot be claimed by a second site, in any spelling', async () => {
    const error = await refusal(putSite('rival', { hosts: ['a.test', 'XN--mnchen-3ya.example.'] }));
    expect(error).toMatchObject({ code: 'host_taken', errors: [{ path: 'hosts.1' }] });
  });
});

test('every spelling of a context has one canonical query, without what is no realm', () => {
  const spellings = [
    'site=blog&language=es-MX&country=mexico',
    'utm_source=x&country=Mexico&language=ES_mx&host=blog.example.org&site_language=shop:en',
  ];
  for (const query of spellings) {
    expect(contextToQuery(read(query))).toBe('country=mexico&language=es-MX&site=blog');
  }
  expect(contextToQuery(read('site=blog:es&global=other&language=%00'))).toBe('');
});

test('a site’s default language applies only when none is given', () => {
  expect(resolve(admin, { site: 'blog' })).toEqual({
    context: { site: 'blog', language: 'es' },
    values: { name: 'Bitácora', motto: 'Hola' },
  });
  expect(valuesFor({ site: 'blog', language: 'fr' })).toEqual({ name: 'Blog', motto: 'None' });
});

test('a regional language falls back variable by variable, also inside a union', () => {
  const context = read('site=blog&language=es_MX');
  expect(valuesFor(context)).toEqual({ name: 'Bitácora', motto: 'Qué onda' });
});

test('translations are looked for in the asked language, its parents, then the site’s', () => {
  expect(languageChain({ site: 'blog', language: 'pt-BR' })).toEqual(['pt-BR', 'pt', 'es']);
  expect(languageChain({})).toEqual([]);
});

test('an unknown key is inactive, and an unknown variable has no value', () => {
  expect(valueFor({ site: 'nowhere', country: 'atlantis' }, 'name')).toBe('Global');
  expect(valueFor({}, 'constructor')).toBeUndefined();
});

test('a settings form is told what a field inherits, and what beats it', async () => {
  const { settings } = await getLayerSettings(admin, { realm: 'site', key: 'blog' });
  expect(settings).toMatchObject([
    { variable: 'motto', override: undefined, inherited: { realm: 'language', value: 'Hola' } },
    {
      variable: 'name',
      override: 'Blog',
      inherited: { realm: 'global', value: 'Global' },
      beatenBy: { realm: 'site_language', key: 'blog:es' },
    },
  ]);
  const unwritten = await getLayerSettings(admin, { realm: 'site_language', key: 'blog:es-AR' });
  expect(unwritten.settings[1].inherited).toMatchObject({ key: 'blog:es', value: 'Bitácora' });
});

test('a resolve makes no database query, not even the first after a change', async () => {
  await putLayer('site/shop', { name: 'Shop' });
  const { client } = connection();
  connection().client = undefined;
  try {
    expect(db).toThrow('not open');
    expect(resolve(admin, { host: 'www.example.org' }, true).values.name).toBe('Shop');
  } finally {
    connection().client = client;
  }
});

test('pairs typed in a terminal name a layer by its members or by its union', () => {
  const union = { realm: 'site_language', key: 'blog:es-MX' };
  expect(readTypedLayer(['language=es_mx', 'host=blog.example.org'])).toEqual(union);
  expect(readTypedLayer(['site_language=blog:es-mx'])).toEqual(union);
  expect(readTypedLayer([])).toEqual({ realm: 'global', key: 'default' });
  expect(() => readTypedLayer(['site=blog', 'country=spain'])).toThrow('No realm is the union');
});

test.each([
  [['blog'], 'realm=key'],
  [['stie=blog'], 'no realm "stie"'],
  [['site=blgo'], 'no site "blgo"'],
  [['site=blog', 'site=shop'], 'one key per realm'],
])('the slip in %j is named', (pairs, message) => {
  expect(() => readTypedContext(pairs)).toThrow(message);
});
