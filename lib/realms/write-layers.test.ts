import { beforeAll, describe, expect, test } from 'vitest';
import { deleteConfig } from '@/lib/config/delete-config';
import { listHistory, restoreEntry } from '@/lib/config/history';
import { getConfig } from '@/lib/config/read-config';
import { listUsages } from '@/lib/config/usages';
import { forbidden } from '@/lib/platform/errors';
import { putLayer, putRealm, putSite, putVariable } from '@/test/realms/scene';
import { admin, refusal, useInstance } from '@/test/support/instance';
import { valueFor } from './context';
import { registerFileCheck } from './file-values';
import { realmKind } from './kinds/realm';
import { variableKind } from './kinds/variable';
import { getLayer, listLayers } from './read-layers';
import { changeLayer, deleteLayer, saveLayer } from './write-layers';

useInstance();

const blog = { realm: 'site', key: 'blog' };

beforeAll(async () => {
  await putVariable('title', 'string', 'Global');
  await putVariable('size', 'number', 10);
  await putSite('blog');
});

describe('writing a layer', () => {
  test('creates its key, except in site, whose keys are the sites', async () => {
    expect(await putLayer('language/PT_br', {})).toMatchObject({
      created: true,
      layer: { key: 'pt-BR' },
    });
    expect((await listLayers(admin, { realm: 'site' })).items).toMatchObject([
      { key: 'blog', values: {}, version: 0 },
    ]);
    for (const name of ['site/nowhere', 'site_language/nowhere:es', 'norealm/key']) {
      expect((await refusal(putLayer(name, {}))).kind).toBe('not_found');
    }
    for (const name of ['site_language/blog', 'language/no tag', 'site/blog:es', 'global/other']) {
      expect((await refusal(putLayer(name, {}))).errors).toMatchObject([{ path: 'key' }]);
    }
  });

  test('refuses wrong types and unknown variables, naming each, and stores nothing', async () => {
    const error = await refusal(putLayer('language/de', { title: 'Gut', size: '12', nope: 1 }));
    expect(error.errors.map(({ path }) => path)).toEqual(['values.nope', 'values.size']);
    expect(valueFor({ language: 'de' }, 'title')).toBe('Global');
    const inherited = JSON.parse('{"__proto__": {"title": "x"}}');
    expect((await refusal(putLayer('language/de', inherited))).kind).toBe('invalid');
  });

  test('to global/default changes the defaults that it names, all or none', async () => {
    await putVariable('spare', 'boolean', true);
    await refusal(putLayer('global/default', { spare: false, size: 'large' }));
    expect(valueFor({}, 'spare')).toBe(true);
    const { layer } = await putLayer('global/default', { spare: false });
    expect(layer.values).toEqual({ size: 10, spare: false, title: 'Global' });
    expect((await refusal(deleteLayer(admin, layer))).kind).toBe('conflict');
  });

  test('from a stale version is refused', async () => {
    const { version } = await getLayer(admin, blog);
    await saveLayer(admin, { ...blog, values: { size: 1 }, version });
    const error = await refusal(saveLayer(admin, { ...blog, values: { size: 2 }, version }));
    expect(error.code).toBe('stale_edit');
  });

  test('lets two people change different fields at once, but not the same one', async () => {
    const seen = (await putLayer('site/blog', {})).layer.values;
    const outcomes = await Promise.allSettled(
      [{ title: 'First' }, { size: 0 }, { title: 'Second' }].map((set) =>
        changeLayer(admin, { ...blog, set, seen }),
      ),
    );
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual([
      undefined,
      undefined,
      'stale_edit',
    ]);
    expect((await getLayer(admin, blog)).values).toEqual({ size: 0, title: 'First' });
  });

  test('leaves a history entry with who, when, before and after, which can be restored', async () => {
    await putLayer('language/it', { title: 'Prima' });
    await changeLayer(admin, { realm: 'language', key: 'it', unset: ['title'] });
    const [entry] = (await listHistory(admin, { kind: 'layer', name: 'language/it' })).items;
    expect(entry).toMatchObject({
      actor: { label: admin.label },
      at: expect.stringMatching(/^\d{4}-/),
      before: { values: { title: 'Prima' } },
    });
    expect(entry.after).toEqual({ values: {} });
    await restoreEntry(admin, { id: entry.id, side: 'before' });
    expect(valueFor({ language: 'it' }, 'title')).toBe('Prima');
  });

  test('with a file takes the right to use it, and counts as a use of it', async () => {
    registerFileCheck((_actor, uri) => {
      if (uri === 'public://barred.png') throw forbidden('Not yours.');
    });
    await putVariable('logo', 'file', '');
    expect((await refusal(putLayer('site/blog', { logo: 'public://barred.png' }))).kind).toBe(
      'forbidden',
    );
    await putLayer('site/blog', { logo: 'public://logo.png' });
    expect(listUsages(admin, { kind: 'file', name: 'public://logo.png' })).toMatchObject([
      { href: '/admin/sites/blog' },
    ]);
  });
});

describe('a realm', () => {
  test('weighs 10 when new, and keeps its weight when saved without one', async () => {
    expect((await putRealm('fresh')).entry.data.weight).toBe(10);
    expect((await putRealm('site_language')).entry.data).toMatchObject({
      weight: 200,
      union: ['site', 'language'],
    });
  });

  test('enforces its list on every write, and keeps what is taken off it, inactive', async () => {
    const gold = { realm: 'plan', key: 'gold' };
    await putRealm('plan');
    await putLayer('plan/gold', { title: 'Gold', size: 99 });
    await putRealm('plan', { variables: ['title'] });
    expect(valueFor({ plan: 'gold' }, 'size')).toBe(10);
    await refusal(putLayer('plan/gold', { size: 100 }));
    await refusal(putLayer('plan/silver', { size: 99 }));
    await refusal(changeLayer(admin, { ...gold, set: { size: 99 } }));
    const { layer } = await changeLayer(admin, { ...gold, set: { title: 'Golden' } });
    expect(layer).toMatchObject({ values: { size: 99 }, inactive: ['size'] });
    await putRealm('plan');
    expect(valueFor({ plan: 'gold' }, 'size')).toBe(99);
  });

  test.each([
    ['host', {}, 'another meaning'],
    ['odd', { union: ['site'] }, 'two or more'],
    ['odd', { union: ['site', 'nowhere'] }, 'no realm "nowhere"'],
    ['odd', { union: ['site', 'odd'] }, 'odd → odd'],
    ['odd', { union: ['site', 'site_language'] }, '"site" twice'],
    ['odd', { variables: ['nothing'] }, 'no variable "nothing"'],
    ['global', { weight: 500 }, 'weighs 0'],
    ['site_language', { union: ['language', 'site'] }, 'built in'],
  ])('%s with %j is refused', async (name, realm, message) => {
    expect((await refusal(putRealm(name, realm))).message).toContain(message);
  });

  test('in a union cannot close a cycle, change stored keys’ meaning, or go', async () => {
    await putRealm('device');
    await putRealm('site_device', { union: ['site', 'device'], weight: 300 });
    await putLayer('site_device/blog:phone', { size: 3 });
    expect(valueFor({ site: 'blog', device: 'phone' }, 'size')).toBe(3);
    const cycle = await refusal(putRealm('device', { union: ['language', 'site_device'] }));
    expect(cycle.message).toContain('device → site_device → device');
    const swapped = await refusal(putRealm('site_device', { union: ['device', 'site'] }));
    expect(swapped.message).toContain('site_device/blog:phone');
    expect((await refusal(deleteConfig(realmKind, admin, { name: 'device' }))).code).toBe('in_use');
  });

  test('takes its keys with it', async () => {
    await putRealm('season');
    await putLayer('season/winter', { size: 1 });
    await deleteConfig(realmKind, admin, { name: 'season' });
    await putRealm('season');
    expect((await listLayers(admin, { realm: 'season' })).items).toEqual([]);
  });
});

describe('a variable', () => {
  test('changes type only if its stored values survive, and names those that would not', async () => {
    await putVariable('link', 'string', '/');
    await putLayer('language/fr', { link: 'Accueil' });
    await putLayer('language/nl', { link: 'https://example.org/nl' });
    const error = await refusal(putVariable('link', 'url', '/'));
    expect(error.message).toContain('language/fr ("Accueil")');
    expect(error.extra.layers).toEqual(['language/fr']);
    expect((await putVariable('link', 'text', '/')).status).toBe('updated');
  });

  test('keeps an option that a layer uses', async () => {
    await putVariable('theme', 'select', 'light', { options: ['light', 'dark'] });
    await putLayer('language/sv', { theme: 'dark' });
    const error = await refusal(putVariable('theme', 'select', 'light', { options: ['light'] }));
    expect(error.errors).toMatchObject([{ path: 'options' }]);
  });

  test.each([
    ['number', '1', 'default'],
    ['json', undefined, 'default'],
    ['select', 'a', 'options'],
  ])('of type %s with the default %j is refused at %s', async (type, value, path) => {
    expect((await refusal(putVariable('odd', type, value))).errors).toMatchObject([{ path }]);
  });

  test('leaves no override or list entry for a later one of its name', async () => {
    await putVariable('constructor', 'string', 'old');
    await putRealm('listed', { variables: ['constructor', 'title'] });
    await putLayer('listed/one', { constructor: 'override', title: 'Stays' });
    expect(valueFor({ listed: 'one' }, 'constructor')).toBe('override');
    await deleteConfig(variableKind, admin, { name: 'constructor' });
    const { values } = await getLayer(admin, { realm: 'listed', key: 'one' });
    expect(Object.keys(values)).toEqual(['title']);
    expect(getConfig(realmKind, admin, 'listed').data.variables).toEqual(['title']);
  });
});
