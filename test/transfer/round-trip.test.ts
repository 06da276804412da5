import { describe, expect, test } from 'vitest';
import { allKinds } from '@/lib/config/registry';
import { saveConfig } from '@/lib/config/save-config';
import { db } from '@/lib/platform/database/db';
import { realmKind } from '@/lib/realms/kinds/realm';
import { exportConfig } from '@/lib/transfer/export-config';
import { sectionOf } from '@/lib/transfer/export-format';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { drupalStyle, importFiles, statuses, stored } from './files';

const scale = (width) => ({ label: 'A style', effects: [{ type: 'scale', width }] });
const file = (sections) => ({ 'backlot.json': JSON.stringify({ backlot: 1, ...sections }) });

// Each document comes before those that it needs.
const everything = {
  bundles: { cards: { label: 'Cards', mimetypes: { 'image/*': 'image:responsive:fluid' } } },
  responsiveSets: { fluid: { label: 'Fluid', styles: ['a_outer', 'large'] } },
  sources: { dam: { label: 'Assets', baseUrl: 'https://dam.example.org/', oauthClient: 'crm' } },
  oauthSites: { 'crm/blog': { clientId: 'blog', clientSecret: 'hush-blog' } },
  oauthClients: {
    crm: {
      label: 'CRM',
      flow: 'client-credentials',
      tokenEndpoint: 'https://id.example.org/token',
      clientId: '007',
      clientSecret: 'hush-crm',
    },
  },
  styles: {
    a_outer: { label: 'Año: #1', effects: [{ type: 'include', style: 'z_inner' }] },
    z_inner: {
      label: 'yes',
      effects: [{ type: 'text', source: 'script', script: '  return "a";\n\n', enabled: false }],
    },
    large: scale(999),
    2024: { label: 'Waiting', effects: [{ type: 'overlay', file: 'public://later.png' }] },
  },
  layers: {
    'a_both/blog:spain': { values: { title: '' } },
    'country/spain': { label: 'Spain', values: { title: 'Hola', menu: { z: [1, null], a: 'no' } } },
    'site/blog': { values: { title: 'Blog' } },
    'site/shop': { values: { title: 'Shop' } },
  },
  realms: { a_both: { label: 'Both', union: ['site', 'country'] }, country: { label: 'Country' } },
  sites: {
    blog: { label: 'Blog', hosts: ['blog.example.org'] },
    shop: { label: 'Shop', hosts: ['*.shop.example.org'] },
  },
  variables: {
    title: { label: 'Title', type: 'string', default: '010' },
    menu: { label: 'Menu', type: 'json', default: null },
  },
};

let exported;

describe('an instance with every kind of document', () => {
  useInstance();

  test('a dry run tells what the import then does, and writes nothing', async () => {
    expect(Object.keys(everything).sort()).toEqual(allKinds().map(sectionOf).sort());
    const [before, entries] = [await exportConfig(admin, {}), await db().auditEntry.count()];
    const rehearsed = await importFiles(file(everything), { dryRun: true });
    expect(await exportConfig(admin, {})).toBe(before);
    expect(await db().auditEntry.count()).toBe(entries);

    expect(await importFiles(file(everything))).toEqual(rehearsed);
    expect(rehearsed.filter(({ status }) => status !== 'created')).toMatchObject([
      {
        name: 'large',
        status: 'updated',
        before: { effects: [{ width: 480, height: 480 }] },
        after: scale(999),
      },
    ]);
  });

  test('its export has no secret, and importing that changes nothing', async () => {
    // The layer's menu stays stored, but inactive.
    await saveConfig(realmKind, admin, {
      name: 'country',
      data: { label: 'Country', variables: ['title'] },
    });
    exported = await exportConfig(admin, {});
    expect(exported).not.toContain('hush');
    const entries = await db().auditEntry.count();
    const json = await exportConfig(admin, { format: 'json' });
    for (const text of [exported, json]) {
      const results = await importFiles({ export: text });
      expect(new Set(results.map(({ status }) => status))).toEqual(new Set(['unchanged']));
    }
    expect(await db().auditEntry.count()).toBe(entries);
  });

  test('what cannot be read or saved is reported, and the rest is imported', async () => {
    const results = await importFiles({
      'broken.yml': 'name: a\neffects: [\n',
      'other.yml': 'id: article\n',
      'later.yml': 'backlot: 2\n',
      'first.yml': drupalStyle('twice', ['image_desaturate']),
      'second.yml': drupalStyle('twice'),
      ...file({
        stiles: {},
        styles: {
          good: scale(5),
          bad: scale(-5),
          loop: { label: 'L', effects: [{ type: 'include', style: 'loop' }] },
        },
      }),
    });
    expect(
      results.map(({ name, reason, status, warnings }) => [name, reason ?? status, warnings[0]]),
    ).toEqual([
      ['broken.yml', 'unreadable', expect.stringMatching(/^broken.yml, line 3: /)],
      ['other.yml', 'unrecognised', expect.any(String)],
      ['later.yml', 'unreadable', expect.stringContaining('later release')],
      ['backlot.json', 'unreadable', expect.stringContaining('"stiles" is no section')],
      ['good', 'created', undefined],
      ['bad', 'refused', expect.stringContaining('effects.0.width')],
      ['loop', 'refused', expect.stringContaining('cycle')],
      ['twice', 'created', undefined],
      ['twice', 'refused', expect.stringContaining('first.yml defines it too')],
    ]);
  });

  test('a host can move to a site that is saved before its old one', async () => {
    const sites = {
      blog: { label: 'Blog', hosts: ['*.shop.example.org'] },
      shop: { label: 'Shop', hosts: [] },
    };
    expect(statuses(await importFiles(file({ sites })))).toEqual({
      'site blog': 'updated',
      'site shop': 'updated',
    });
  });

  test('each document needs the permission that saving it by hand does', async () => {
    const script = {
      label: 'S',
      effects: [{ type: 'text', source: 'script', script: 'return 1' }],
    };
    const files = file({
      styles: { plain: scale(7), script },
      sites: { news: { label: 'N', hosts: [] } },
    });
    const results = await importFiles(files, {
      actor: actorWith({ permissions: ['styles.manage'] }),
    });
    expect(statuses(results)).toEqual({
      'style plain': 'created',
      'style script': 'skipped',
      'site news': 'skipped',
    });
    expect(results[1].warnings[0]).toContain('styles.dynamic_text');
    const reader = actorWith({ permissions: ['media.read'] });
    expect((await refusal(importFiles(files, { actor: reader }))).kind).toBe('forbidden');
  });

  test("a site's manager exports and imports that site alone", async () => {
    const actor = actorWith({ sites: ['blog'] });
    const own = await exportConfig(actor, {});
    expect(own).toContain('site/blog');
    expect(own).not.toMatch(/Shop|shop:|country\/spain|010/);
    const results = await importFiles(
      { 'own.yml': own.replace('title: Blog', 'title: Journal') },
      { actor },
    );
    expect(statuses(results.filter(({ status }) => status !== 'unchanged'))).toEqual({
      'layer site/blog': 'updated',
    });

    const foreign = file({
      layers: { 'site/shop': { values: { title: 'Shop' } } },
      styles: { large: scale(1) },
    });
    const refused = await importFiles(foreign, { actor, dryRun: true });
    expect(refused).toMatchObject([{ reason: 'refused' }, { reason: 'refused' }]);
    expect(refused[0].before).toBeUndefined();
  });
});

describe('an empty instance', () => {
  useInstance();

  test('gives the same bytes after importing that export', async () => {
    const results = await importFiles({ 'backlot.yaml': exported });
    expect(results.filter(({ status }) => status === 'skipped')).toEqual([]);
    expect(await exportConfig(admin, {})).toBe(exported);
    expect(stored('layer', 'country/spain').values.menu).toEqual({ z: [1, null], a: 'no' });
    expect(results.find(({ name }) => name === 'crm').warnings).toEqual([
      expect.stringContaining('client secret'),
    ]);
  });
});
