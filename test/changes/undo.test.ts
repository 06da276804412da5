import { beforeAll, describe, expect, it } from 'vitest';
import { png } from '@/test/media/library';
import { useServer } from '@/test/support/use-server';
import { changesOn, formOf, summaries } from './scene';

const server = useServer();
const { put, get, dry, site, set, values, variable, user, latest, undo, planUndo, restore } =
  changesOn(server);
const status = async (path) => (await server.api('GET', path)).status;
const scale = { type: 'scale', width: 100 };

beforeAll(async () => {
  await site('blog', { label: 'Blog' });
  await variable('site_name', 'string', '', 'Site name');
  for (const name of ['slogan', 'footer']) await variable(name, 'string', '');
});

describe('undoing one change', () => {
  it("gives a user their name back, and not an administrator's rights", async () => {
    const { id } = await user('former@example.org', { role: 'administrator' });
    await server.ok('PATCH', `users/${id}`, { name: 'After' });
    const rename = await latest();
    await server.ok('PATCH', `users/${id}`, { role: 'editor', disabled: true });
    const whole = await dry('POST', `history/${rename.id}/restore`, { side: 'before' });
    expect(summaries(whole.impact)).toEqual(['grants: 1 account enabled as Administrator']);
    expect(whole.changes[0].summary).toContain('Enabled the account');
    expect((await planUndo(rename)).impact).toEqual([]);
    await undo(rename);
    expect(await get(`users/${id}`)).toMatchObject({
      name: 'Before',
      role: 'editor',
      disabled: true,
    });
  });

  it('gives a role its label back, and not a permission that it lost since', async () => {
    await put('roles/clerk', { label: 'Clerk', permissions: ['media.read', 'users.manage'] });
    await put('roles/clerk', { label: 'Scribe', permissions: ['media.read', 'users.manage'] });
    const relabel = await latest();
    await put('roles/clerk', { label: 'Scribe', permissions: ['media.read'] });
    await undo(relabel);
    expect(await get('roles/clerk')).toMatchObject({ label: 'Clerk', permissions: ['media.read'] });
  });

  it("puts back one of a site's values, also the first that it had", async () => {
    await set('site/blog', { site_name: 'One' });
    const first = await latest();
    await set('site/blog', { site_name: 'Two' });
    const second = await latest();
    await set('site/blog', { slogan: 'Slogan', footer: 'Footer' });
    await undo(second);
    expect(await values('site/blog')).toEqual({
      site_name: 'One',
      slogan: 'Slogan',
      footer: 'Footer',
    });
    await undo(first);
    expect(await values('site/blog')).toEqual({ slogan: 'Slogan', footer: 'Footer' });
  });

  it('brings back replaced content, and keeps the alt text written since', async () => {
    const { id, url } = await server.upload(await png('red'), 'photo.png');
    await server.ok('PUT', `media/${id}/file`, formOf(await png('blue', 20, 20), 'new.png'));
    const replacement = await latest();
    await server.ok('PATCH', `media/${id}`, { alt: 'Written since' });
    expect((await planUndo(replacement)).changes).toMatchObject([
      { summary: ['Replaced its content'] },
    ]);
    await undo(replacement);
    expect(await get(`media/${id}`)).toMatchObject({ alt: 'Written since', width: 8 });
    expect((await server.api('GET', url)).bytes).toEqual(await png('red'));
  });

  it('takes out an added effect, and keeps later edits of the others', async () => {
    const save = (...effects) => put('styles/card', { label: 'Card', effects });
    await save(scale);
    await save(scale, { type: 'desaturate' });
    const addition = await latest();
    expect(addition.summary).toEqual(['Added Desaturate after Scale']);
    await save({ type: 'invert' }, { ...scale, width: 50 }, { type: 'desaturate' });
    expect((await latest()).summary).toEqual([
      'Added Invert before Scale',
      'Scale: Width, from 100 to 50',
    ]);
    await undo(addition);
    expect((await get('styles/card')).effects).toMatchObject([{ type: 'invert' }, { width: 50 }]);
  });

  it('shows both values of a field that has changed since, and overwrites it only if told to', async () => {
    await set('site/blog', { slogan: 'Mine' });
    const mine = await latest();
    await set('site/blog', { slogan: 'Theirs' });
    const conflicts = [{ path: 'values.slogan', current: 'Theirs', restored: 'Slogan' }];
    expect(await undo(mine)).toMatchObject({
      status: 409,
      body: { code: 'undo_conflict', conflicts },
    });
    expect((await values('site/blog')).slogan).toBe('Theirs');
    const { seen, ...plan } = await planUndo(mine);
    expect(plan).toMatchObject({ conflicts });
    await undo(mine, { force: true, seen });
    expect((await values('site/blog')).slogan).toBe('Slogan');
  });

  it("asks nothing before it takes back a key's first value", async () => {
    await set('language/fi', { slogan: 'Eka' });
    expect(await planUndo(await latest())).toMatchObject({
      impact: [],
      changes: [{ after: null }],
    });
  });

  it('lets a default follow its definition again', async () => {
    await put('styles/medium', { label: 'Mine', effects: [scale] });
    await undo(await latest());
    expect((await get('styles/medium')).state).toBe('default');
  });

  it('lets one of two undos that saw the same state through, whatever the kind', async () => {
    const { id } = await user('raced@example.org');
    for (const name of ['One', 'Two']) await server.ok('PATCH', `users/${id}`, { name });
    const entry = await latest();
    const both = ['before', 'before'].map((side) => restore(entry, { side, seen: entry.id }));
    expect((await Promise.all(both)).map((reply) => reply.status).sort()).toEqual([200, 412]);
  });

  it('is open to whoever made the change, without the audit log, and to nobody else', async () => {
    const [own, other] = await Promise.all(
      [1, 2].map(() => server.createKey({ permissions: ['media.manage'], sites: ['blog'] })),
    );
    const { id } = await server.upload(Buffer.from('Own'), 'own.txt', { site: 'blog' });
    await server.ok('DELETE', `media/${id}`, undefined, { key: own });
    const deletion = await latest({ kind: 'file' });
    expect((await undo(deletion, {}, { key: other })).status).toBe(403);
    expect((await undo(deletion, {}, { key: own })).status).toBe(200);
    expect(await status(`media/${id}`)).toBe(200);
  });
});

describe('undoing a creation', () => {
  const creations = {
    style: async () => `styles/${(await put('styles/made', { label: 'Made', effects: [] })).name}`,
    role: async () => `roles/${(await put('roles/made', { label: 'Made', permissions: [] })).name}`,
    user: async () => `users/${(await user('made@example.org')).id}`,
    file: async () => `media/${(await server.upload(Buffer.from('Made'), 'made.txt')).id}`,
    entity: async () =>
      `entities/page/${(await put('entities/page/made', { label: 'Made', media: [] })).id}`,
  };

  it.each(Object.entries(creations))('removes the %s, and can be undone too', async (_, create) => {
    const path = await create();
    const creation = await latest();
    const choice = { side: 'before', scope: 'change' };
    const { changes } = await dry('POST', `history/${creation.id}/restore`, choice);
    expect(changes).toMatchObject([{ after: null }]);
    expect((await undo(creation)).body.removed).toBe(true);
    expect(await status(path)).toBe(404);
    const removal = await latest();
    await dry('POST', `history/${removal.id}/restore`, choice);
    await undo(removal);
    expect(await status(path)).toBe(200);
  });

  it('warns that a key and a password are then gone for good', async () => {
    await server.createKey({ permissions: [] });
    expect(summaries((await planUndo(await latest())).impact)[0]).toMatch(
      /^removes: 1 API key revoked for good/,
    );
    await user('warned@example.org');
    expect(summaries((await planUndo(await latest())).impact)[0]).toMatch(/^removes: .*password/);
  });

  it('stops at work that was done on the thing since', async () => {
    await put('styles/worked', { label: 'Worked', effects: [] });
    const creation = await latest();
    await put('styles/worked', { label: 'Worked', effects: [scale] });
    const { body } = await undo(creation);
    expect(body.conflicts[0].shown.current).toBe('Changed since: Added Scale');
    expect(await status('styles/worked')).toBe(200);
  });
});

describe('undoing a deletion', () => {
  it('brings a variable back with its overrides, inactive ones too, and its place in lists', async () => {
    await variable('banner', 'string', 'Default');
    await put('realms/device', { label: 'Device', variables: ['banner', 'slogan'] });
    await put('realms/season', { label: 'Season' });
    for (const layer of ['site/blog', 'device/phone', 'season/summer'])
      await set(layer, { banner: layer });
    await put('realms/season', { label: 'Season', variables: [] });
    await server.ok('DELETE', 'variables/banner');
    const deletion = await latest({ kind: 'variable' });
    await set('device/phone', { slogan: 'Since' });
    expect((await undo(deletion)).body).toEqual({
      kind: 'variable',
      name: 'banner',
      version: expect.any(Number),
    });
    expect(await values('device/phone')).toEqual({ banner: 'device/phone', slogan: 'Since' });
    expect(await values('season/summer')).toEqual({ banner: 'season/summer' });
    expect((await get('resolve?device=phone')).values.banner).toBe('device/phone');
    expect((await get('resolve?site=blog')).values.banner).toBe('site/blog');
  });

  it('brings a site back with its settings, members, keys and log', async () => {
    await site('shop');
    await set('site/shop', { slogan: 'Buy' });
    await set('site_language/shop:sv', { slogan: 'Köp' });
    const { id } = await user('member@example.org', { sites: ['blog', 'shop'] });
    const key = await server.createKey({
      permissions: ['variables.read', 'audit.read'],
      sites: ['shop'],
    });
    await server.ok('DELETE', 'sites/shop');
    const deletion = await latest({ kind: 'site' });
    expect(summaries((await planUndo(deletion)).impact)).toEqual([
      'grants: 1 account given more sites as Editor',
      'grants: 1 API key given more access',
      'alters: 2 overrides put back',
    ]);
    await undo(deletion);
    expect((await get(`users/${id}`)).sites).toEqual(['blog', 'shop']);
    const asMember = (path) => server.ok('GET', path, undefined, { key });
    expect((await asMember('resolve?site=shop&language=sv')).values.slogan).toBe('Köp');
    const { items } = await asMember('audit?name=site/shop');
    expect(items.map(({ action }) => action)).toEqual(['restored', 'deleted', 'created']);
  });

  it('gives no access back for someone who could not grant it, and says so', async () => {
    const key = await server.createKey({ permissions: ['realms.manage'] });
    await server.ok('DELETE', 'sites/shop', undefined, { key });
    const { body } = await undo(await latest({ kind: 'site' }), {}, { key });
    expect(body.leftOut).toEqual([
      'Something outside your access is not put back. This needs the permission users.manage.',
    ]);
    expect(await values('site/shop')).toEqual({ slogan: 'Buy' });
  });

  it('puts an entity back in its place, which decides whose caption a file gets', async () => {
    for (const id of ['first', 'second'])
      await put(`entities/ordered/${id}`, { label: id, media: [] });
    const before = await get('entities/ordered');
    await server.ok('DELETE', 'entities/ordered/first');
    await undo(await latest());
    expect((await get('entities/ordered')).items.map(({ id }) => id)).toEqual(
      before.items.map(({ id }) => id),
    );
  });

  it('lets no form that was opened before it overwrite the entity that comes back', async () => {
    const { version } = await put('entities/page/stale', { label: 'Opened', media: [] });
    await put('entities/page/stale', { label: 'Theirs', media: [] });
    await server.ok('DELETE', 'entities/page/stale');
    await restore(await latest(), { side: 'before' });
    const headers = { 'if-match': `"${version}"` };
    const late = await server.api(
      'PUT',
      'entities/page/stale',
      { label: 'Mine', media: [] },
      { headers },
    );
    expect(late.status).toBe(412);
  });

  it('points what was given a replacement at the style again', async () => {
    await put('styles/gone', { label: 'Gone', effects: [] });
    await put('bundles/uses', { label: 'Uses', mimetypes: { 'image/*': 'image:style:gone' } });
    await server.ok('DELETE', 'styles/gone?replacement=large');
    await undo(await latest({ kind: 'style' }));
    expect((await get('bundles/uses')).mimetypes).toEqual({ 'image/*': 'image:style:gone' });
    await undo(await latest({ kind: 'style' }));
    expect((await get('bundles/uses')).mimetypes).toEqual({ 'image/*': 'image:style:large' });
  });

  it('says which entities a file does not rejoin, and finds it a name if its own is taken', async () => {
    const { id, uri } = await server.upload(Buffer.from('First'), 'report.txt');
    const media = [{ field: 'file', mediaId: id }];
    for (const name of ['kept', 'edited'])
      await put(`entities/page/${name}`, { label: name, media });
    await server.ok('DELETE', `media/${id}`);
    const deletion = await latest({ kind: 'file' });
    await put('entities/page/edited', { label: 'Edited since', media: [] });
    await server.upload(Buffer.from('Second'), 'report.txt');

    const refused = await restore(deletion, { side: 'before' });
    expect(refused.body).toMatchObject({
      code: 'uri_taken',
      freeUri: expect.stringContaining('report'),
    });
    const { body } = await undo(deletion, { rename: true });
    expect(body.leftOut).toEqual([
      `Its old URLs show another file. Its URI is now ${refused.body.freeUri}.`,
      'report.txt is not back in the page “Edited since”, which was saved since.',
    ]);
    const file = await get(`media/${id}`);
    expect([file.uri === uri, `${(await server.api('GET', file.url)).bytes}`]).toEqual([
      false,
      'First',
    ]);
    expect((await get('entities/page/kept')).media).toMatchObject(media);
  });
});

it('restores a whole version without the values whose variables are gone, and names them', async () => {
  await variable('retired', 'string', '');
  await set('language/de', { retired: 'Alt', slogan: 'Eins' });
  const version = await latest();
  await set('language/de', { slogan: 'Zwei' });
  await server.ok('DELETE', 'variables/retired');
  const leftOut = ['The value of "retired" is left out: that variable is gone.'];
  expect(await dry('POST', `history/${version.id}/restore`, {})).toMatchObject({
    leftOut,
    changes: [{ summary: ['German: slogan, from “Zwei” to “Eins”'] }],
  });
  expect((await restore(version, {})).body).toMatchObject({ leftOut });
  expect(await values('language/de')).toEqual({ slogan: 'Eins' });
});

describe('the audit log', () => {
  it('says what changed in the words of the interface', async () => {
    await set('site/blog', { site_name: 'Old' });
    await set('site/blog', { site_name: 'New' }, ['footer']);
    expect((await latest()).summary).toEqual([
      'Blog: Site name, from “Old” to “New”',
      'Blog: footer, from “Footer” to inherited',
    ]);
  });

  it.each(['site_name', 'Site NAME'])(
    'finds the entries that changed a variable, by %s',
    async (q) => {
      await set('site/blog', { slogan: `Another value, ${q.length}${q[0]}` });
      const { items } = await get(`audit?${new URLSearchParams({ q, kind: 'layer' })}`);
      expect(items).toHaveLength(6);
      for (const { summary } of items) expect(summary.join()).toContain('Site name');
      const first = await get(`audit?${new URLSearchParams({ q, kind: 'layer', limit: '4' })}`);
      const rest = await get(
        `audit?${new URLSearchParams({ q, kind: 'layer', cursor: first.nextCursor })}`,
      );
      expect([...first.items, ...rest.items]).toEqual(items);
    },
  );

  it('finds an effect that was added', async () => {
    const { items } = await get('audit?q=Desaturate');
    expect(items.flatMap(({ summary }) => summary)).toEqual([
      'Removed Desaturate',
      'Added Desaturate after Scale',
    ]);
  });

  it('finds nothing by what its reader may not see', async () => {
    const key = await server.createKey({ permissions: ['audit.read'] });
    await server.upload(Buffer.from('Secret'), 'merger.txt', { uri: 'private://merger.txt' });
    for (const query of ['q=site_name&kind=layer', 'q=merger']) {
      expect((await get(`audit?${query}`)).items).not.toEqual([]);
      expect((await server.ok('GET', `audit?${query}`, undefined, { key })).items).toEqual([]);
    }
  });

  it("shows a site's own changes when that site is chosen", async () => {
    await site('blog', { label: 'Blog', hosts: ['blog.example.org'] });
    expect(await latest({ site: 'blog' })).toMatchObject({
      kind: 'site',
      summary: ['Hosts, added blog.example.org'],
    });
  });
});
