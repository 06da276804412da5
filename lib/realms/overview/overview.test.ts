import { beforeAll, expect, test } from 'vitest';
import { putLayer, putRealm, putSite, putVariable } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { getMatrix } from './matrix';
import { browseKeys, describeStack } from './realms';
import { browseSites, getSiteLayers } from './sites';
import { browseOverrides, browseVariables } from './variables';

useInstance();

const manager = actorWith({ sites: ['blog'] });
const keys = ({ items }) => items.map(({ key }) => key);

beforeAll(async () => {
  await putVariable('title', 'string', 'Global');
  await putSite('blog', { label: 'Bitácora', defaultLanguage: 'en', hosts: ['notes.example.org'] });
  for (let index = 10; index < 22; index++) await putSite(`shop${index}`, { languages: ['fr'] });
  await putRealm('country', { weight: 100 });
  await putRealm('site_country', { weight: 300, union: ['site', 'country'] });
  for (const name of ['site/blog', 'site/shop10', 'language/es', 'site_language/blog:es']) {
    await putLayer(name, { title: name });
  }
  await putLayer('site_country/blog:spain', { title: 'Spain' });
  await putRealm('site_country', { union: ['site', 'country'], variables: [] });
});

test('sites are found by name, label or host, whatever the case and accents', async () => {
  for (const q of ['blog', 'BITACORA', 'notes.example bitá']) {
    expect((await browseSites(admin, { q })).items).toMatchObject([{ name: 'blog', overrides: 3 }]);
  }
});

test('a site’s languages are those it declares and those it has overrides in', async () => {
  expect(await getSiteLayers(manager, { site: 'blog' })).toEqual({
    own: 1,
    languages: [
      { tag: 'en', overrides: 0 },
      { tag: 'es', overrides: 1 },
    ],
    others: [{ name: 'site_country/blog:spain', overrides: 1 }],
  });
});

test('the stack is heaviest first, and offers the languages that sites declare', () => {
  expect(describeStack(admin).filter(({ weight }) => weight === 100)).toMatchObject([
    { name: 'language', someKeys: ['en', 'es', 'fr'] },
    { name: 'country', keyCount: 0 },
  ]);
});

test('the matrix comes a page at a time, and a page past the end is the last', async () => {
  const page = (number) => getMatrix(admin, { realm: 'site', page: number });
  expect(await page('x')).toMatchObject({ total: 13, page: 1, pages: 2, items: { length: 10 } });
  expect(keys(await page(9))).toEqual(['shop19', 'shop20', 'shop21']);
  const chosen = await getMatrix(admin, { realm: 'site_language', site: 'shop11' });
  expect(keys(chosen)).toEqual(['shop11:fr']);
});

test('a variable’s overrides are listed from the heaviest down, inactive ones marked', async () => {
  const { items } = await browseOverrides(admin, { variable: 'title' });
  expect(items.map(({ key, active }) => [key, active])).toEqual([
    ['blog:spain', false],
    ['blog:es', true],
    ['blog', true],
    ['shop10', true],
    ['es', true],
  ]);
  expect((await browseVariables(admin, {})).items).toMatchObject([{ shared: { overrides: 5 } }]);
  expect((await browseVariables(admin, { q: 'line of text' })).total).toBe(1);
});

test('someone limited to a site finds no trace of another, nor of shared layers', async () => {
  const realms = ['global', 'language', 'site', 'site_language'];
  const seen = JSON.stringify([
    await browseSites(manager, {}),
    describeStack(manager),
    ...(await Promise.all(realms.map((realm) => browseKeys(manager, { realm })))),
    ...(await Promise.all(realms.map((realm) => getMatrix(manager, { realm })))),
    await getMatrix(manager, { realm: 'site', site: 'shop10' }),
  ]);
  expect(JSON.stringify(await browseVariables(manager, {}))).not.toContain('Global');
  expect(seen).toContain('blog:es');
  expect(seen).not.toMatch(/shop|"fr"/);
  expect((await refusal(getSiteLayers(manager, { site: 'shop10' }))).kind).toBe('forbidden');
  expect((await refusal(browseOverrides(manager, { variable: 'title' }))).kind).toBe('forbidden');
});
