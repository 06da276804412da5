import { beforeAll, describe, expect, it } from 'vitest';
import { createApiKey, listApiKeys, revokeApiKey } from '@/lib/access/api-keys';
import { listAudit } from '@/lib/access/audit';
import { createUser, updateUser } from '@/lib/access/users';
import { previewBundle } from '@/lib/bundles/preview/preview-bundle';
import { previewResponsiveSet } from '@/lib/bundles/preview/preview-set';
import { renderEntity, renderMedia } from '@/lib/bundles/render-media';
import { deleteConfig } from '@/lib/config/delete-config';
import { listHistory, restoreEntry } from '@/lib/config/history';
import { indexConfig } from '@/lib/config/index-config';
import { planDeletion } from '@/lib/config/plan-deletion';
import { listConfig, siteOf } from '@/lib/config/read-config';
import { allKinds } from '@/lib/config/registry';
import { saveConfig } from '@/lib/config/save-config';
import { snapshot } from '@/lib/config/snapshot';
import { getDerivative, getSourcelessDerivative } from '@/lib/images/derivative-url';
import { flushStyle } from '@/lib/images/styles/flush-style';
import { previewFraming } from '@/lib/images/styles/preview-framing';
import { previewStyle } from '@/lib/images/styles/preview-style';
import { getStyleExample } from '@/lib/images/styles/style-example';
import { listTokens } from '@/lib/images/text/source/list-tokens';
import { addFile } from '@/lib/media/add-file';
import { addLink } from '@/lib/media/add-link';
import { deleteFile } from '@/lib/media/delete-files';
import { getEntity, listEntities } from '@/lib/media/entities/read-entities';
import { deleteEntity, saveEntity } from '@/lib/media/entities/save-entity';
import { listFileUsage } from '@/lib/media/file-usage';
import { getFile } from '@/lib/media/get-file';
import { listFiles } from '@/lib/media/list-files';
import { sourceKind } from '@/lib/media/remote/source-kind';
import { replaceFile } from '@/lib/media/replace-file';
import { updateFile } from '@/lib/media/update-file';
import { describeOverrides } from '@/lib/oauth/clients/describe-client';
import { saveClient, saveOverride } from '@/lib/oauth/clients/save-client';
import { listActivity } from '@/lib/oauth/connections/activity';
import { revokeConnection, shareToken } from '@/lib/oauth/connections/change-connection';
import { listConnections } from '@/lib/oauth/connections/list-connections';
import { getToken } from '@/lib/oauth/get-token';
import { listContextChoices } from '@/lib/realms/context-choices';
import { siteKind } from '@/lib/realms/kinds/site';
import { getMatrix } from '@/lib/realms/overview/matrix';
import { getLayer } from '@/lib/realms/read-layers';
import { resolve } from '@/lib/realms/resolve';
import { exportConfig } from '@/lib/transfer/export-config';
import { importConfig } from '@/lib/transfer/import-config';
import { addPhoto, saveStyle } from '@/test/images/library';
import { png } from '@/test/media/library';
import { putLayer, putSite, putVariable } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';

useInstance();

/** Every permission, so that the site alone stands in the way. */
const blogger = actorWith({ sites: ['blog'] });
const refusalKind = async (work) => (await refusal(work)).kind;

// Nothing asks these addresses: tokens are stored, and remote files are refused before any request.
const unasked = 'http://127.0.0.1:9';
const crm = {
  ...{ label: 'CRM', flow: 'client-credentials', tokenEndpoint: `${unasked}/token` },
  ...{ clientId: 'backlot', clientSecret: 'shared-secret' },
  ...{ tokenParams: { account_id: '{account}' }, placeholders: { account: 'main' } },
};
const files = {};

function putEntity(id, site, file, more = {}) {
  const media = [{ field: 'image', mediaId: file.id, alt: `Alt of ${site}` }];
  return saveEntity(admin, { type: 'page', id, site, label: `Page of ${site}`, media, ...more });
}

// All that belongs to a site has the site's name in it.
beforeAll(async () => {
  files.shared = await addPhoto();
  await putVariable('tagline', 'string', 'Ours');
  await putVariable('logo', 'file', '');
  await saveClient(admin, { name: 'crm', data: crm });
  await saveConfig(sourceKind, admin, { name: 'dam', data: { label: 'DAM', baseUrl: unasked } });
  for (const site of ['shop', 'blog']) {
    await putSite(site, { hosts: [`${site}.example.org`] });
    files[site] = await addPhoto({ site, uri: `public://${site}.png`, alt: site });
    await putLayer(`site/${site}`, { tagline: `Of ${site}`, logo: files.shared.uri });
    await putLayer(`site_language/${site}:es`, { tagline: `De ${site}` });
    await putEntity(site, site, files.shared);
    await saveOverride(admin, { name: `crm/${site}`, data: { placeholders: { account: site } } });
    const reply = { access_token: `token-of-${site}`, expires_in: 3600 };
    await shareToken(admin, { client: 'crm', site, reply });
    await createApiKey(admin, { label: `Key of ${site}`, permissions: [], sites: [site] });
  }
});

describe("a site's manager", () => {
  const own = { site: 'blog' };

  it.each(
    Object.entries({
      configuration: () => allKinds().map((kind) => listConfig(kind, blogger)),
      'the index of pages': () => indexConfig(blogger),
      'an export': () => exportConfig(blogger, {}),
      'the audit log': () => listAudit(blogger, { limit: 1000 }),
      'API keys': () => listApiKeys(blogger),
      'an explanation': () => resolve(blogger, { host: 'blog.example.org' }, true),
      'the matrix': () => getMatrix(blogger, { realm: 'site_language' }),
      'the choice of contexts': () => listContextChoices(blogger),
      files: () => listFiles(blogger, {}),
      entities: () => listEntities(blogger, { mediaId: files.shared.id }),
      "a shared file's usage": () => listFileUsage(blogger, { ids: [files.shared.id] }),
      tokens: () => listTokens(blogger, { sample: files.shared.uri, context: own }),
      "a bundle's preview": () => previewBundle(blogger, { mimetypes: { '*': 'file:link' } }),
      'OAuth2 overrides': () => describeOverrides(blogger, { client: 'crm' }),
      'OAuth2 connections': () => listConnections(blogger, { client: 'crm' }),
      'OAuth2 activity': () => listActivity(blogger, { client: 'crm' }),
    }),
  )('finds their site and no other in %s', async (_what, read) => {
    const shown = JSON.stringify(await read());
    expect(shown).toContain('blog');
    expect(shown).not.toContain('shop');
  });

  const inContext = {
    resolve: async (context) => resolve(blogger, context),
    derivative: (context) => getDerivative(blogger, { ...files.shared, style: 'large', context }),
    card: (context) => getSourcelessDerivative(blogger, { style: 'large', context }),
    example: (context) =>
      getStyleExample(blogger, { style: 'large', sample: files.shared.uri, context }),
    preview: (context) => previewStyle(blogger, { effects: [], sample: null, context }),
    framing: (context) => previewFraming(blogger, { id: files.shared.id, style: 'large', context }),
    tokens: (context) => listTokens(blogger, { context }),
    file: (context) => renderMedia(blogger, { id: files.shared.id, bundle: 'full', context }),
    entity: (context) =>
      renderEntity(blogger, { type: 'page', id: 'blog', bundle: 'full', context }),
    bundle: (context) => previewBundle(blogger, { mimetypes: { '*': 'file:link' }, context }),
    set: (context) => previewResponsiveSet(blogger, { styles: ['large'], context }),
  };

  it.each(Object.entries(inContext))("has no other site's context in %s", async (_what, use) => {
    await use(own);
    for (const context of [{ site: 'shop' }, { site: ' SHOP' }, { host: 'Shop.example.org.' }]) {
      expect(await refusalKind(use(context))).toBe('forbidden');
    }
  });

  const entityOf = (site) => ({ type: 'page', id: site, site });
  const about = {
    'read a file': (site) => getFile(blogger, files[site]),
    'see its usage': (site) => listFileUsage(blogger, { ids: [files[site].id] }),
    'get its derivative': (site) => getDerivative(blogger, { ...files[site], style: 'large' }),
    'render it': (site) => renderMedia(blogger, { id: files[site].id, bundle: 'full' }),
    'preview on it': (site) => previewStyle(blogger, { effects: [], sample: files[site].uri }),
    'draw it': (site) =>
      previewStyle(blogger, { effects: [{ type: 'overlay', file: `PUBLIC:///${site}.png` }] }),
    'make it a logo': (site) =>
      putLayer('site_language/blog:fr', { logo: files[site].uri }, blogger),
    'change it': (site) => updateFile(blogger, { id: files[site].id, title: 'Mine' }),
    'replace it': async (site) =>
      replaceFile(blogger, { id: files[site].id, content: await png() }),
    'read an entity': (site) => getEntity(blogger, entityOf(site)),
    'make its card': (site) =>
      getSourcelessDerivative(blogger, { style: 'large', entity: `${site}/page/${site}` }),
    'list its tokens': (site) =>
      listTokens(blogger, { sample: '', entity: `${site}/page/${site}` }),
    'save it': (site) => saveEntity(blogger, { ...own, ...entityOf(site), label: 'Of blog' }),
    'delete it': (site) => deleteEntity(blogger, entityOf(site)),
    'read a layer': (site) => getLayer(blogger, { realm: 'site_language', key: `${site}:es` }),
    'read its history': (site) => listHistory(blogger, { kind: 'layer', name: `site/${site}` }),
    'restore it': async (site) => {
      const { items } = await listHistory(admin, { kind: 'layer', name: `site/${site}` });
      return restoreEntry(blogger, { id: items[0].id });
    },
    'get a token': (site) => getToken(blogger, { client: 'crm', site }),
    'revoke it': (site) => revokeConnection(blogger, { client: 'crm', site }),
  };

  it.each(Object.entries(about))('may %s in their own site alone', async (_what, use) => {
    expect(await refusalKind(use('shop'))).toBe('forbidden');
    await use('blog');
  });

  it('changes nothing shared and nothing of another site, of any kind of configuration', async () => {
    for (const kind of allKinds()) {
      for (const { name, data } of snapshot(kind).values()) {
        if (siteOf(kind, name) === 'blog') continue;
        const kinds = [
          await refusalKind(saveConfig(kind, blogger, { name, data })),
          await refusalKind(deleteConfig(kind, blogger, { name })),
          await refusalKind(planDeletion(blogger, { kind: kind.kind, name })),
        ];
        expect(kinds, `${kind.kind} ${name}`).toEqual(['forbidden', 'forbidden', 'forbidden']);
      }
    }
    expect(await refusalKind(flushStyle(blogger, { name: 'large' }))).toBe('forbidden');
    expect(await refusalKind(deleteFile(blogger, files.shared))).toBe('forbidden');
  });

  it("cannot tell a right guess at another site's value from a wrong one by a dry run", async () => {
    const guess = async (tagline) => {
      const layers = { 'site_language/shop:es': { values: { tagline } } };
      const content = Buffer.from(JSON.stringify({ backlot: 1, layers }));
      return importConfig(blogger, { files: [{ name: 'guess.yml', content }], dryRun: true });
    };
    const right = await guess('De shop');
    expect(right).toMatchObject([{ status: 'skipped', reason: 'refused' }]);
    expect(right).toEqual(await guess('Wrong'));
  });

  it("cannot have the shared secret ask for another account's token", async () => {
    const save = (data) => saveOverride(blogger, { name: 'crm/blog', data });
    const other = { placeholders: { account: 'shop' } };
    expect((await refusal(save(other))).message).toContain('{account}');
    expect((await save({ placeholders: { account: 'blog' } })).status).toBe('unchanged');
    await save({ ...other, clientId: 'own', clientSecret: 'own-secret' });
    expect(await refusalKind(save(other))).toBe('forbidden');
  });

  it('has no claim to the users and keys that a deleted site leaves behind', async () => {
    await putSite('gone');
    const key = await createApiKey(admin, { label: 'Left', permissions: [], sites: ['gone'] });
    const user = await createUser(admin, {
      ...{ email: 'left@example.org', name: 'Left', password: 'a long enough password' },
      ...{ role: 'editor', sites: ['gone'] },
    });
    await deleteConfig(siteKind, admin, { name: 'gone' });
    expect((await listApiKeys(blogger)).map(({ label }) => label)).toEqual(['Key of blog']);
    expect(await refusalKind(revokeApiKey(blogger, key))).toBe('forbidden');
    const takeOver = updateUser(blogger, { id: user.id, sites: ['blog'] });
    expect(await refusalKind(takeOver)).toBe('forbidden');
    await revokeApiKey(admin, key);
  });

  it('is not told how often other sites use a shared file, and sees their own uses', async () => {
    const file = await addPhoto();
    for (let n = 0; n < 51; n++) await putEntity(`shop-${n}`, 'shop', file);
    await putEntity('blog-1', 'blog', file);
    expect(await listFileUsage(blogger, { ids: [file.id] })).toEqual({
      items: [
        { noun: 'page', label: 'Page of blog', href: '/admin/entities/page/blog-1?site=blog' },
        { noun: 'entity', label: 'outside your access', href: null },
      ],
      more: 0,
    });
  });

  it('finds in the log that an entity lost a deleted file', async () => {
    const file = await addPhoto();
    await putEntity('blog-2', 'blog', file);
    await deleteFile(admin, file);
    const [entry] = (await listAudit(blogger, { name: 'blog/page/blog-2' })).items;
    expect(entry).toMatchObject({
      before: { media: [{ alt: 'Alt of blog' }] },
      after: { media: [] },
    });
  });

  it('does not see what a file or an entity held before it was moved to their site', async () => {
    const file = await addPhoto({ site: 'shop', alt: 'Of shop' });
    await updateFile(admin, { id: file.id, site: 'blog', alt: 'Of blog' });
    await putEntity('moved', 'shop', files.shared);
    await putEntity('moved', 'blog', files.shared, { from: 'shop' });
    const { items } = await listAudit(blogger, { limit: 2 });
    const moved = { before: null, after: { site: 'blog' }, withheld: true };
    expect(items).toMatchObject([moved, moved]);
  });

  it('cannot fill an empty URI that a shared style or another site draws', async () => {
    await saveStyle('marked', [{ type: 'overlay', file: 'public://mark.png' }]);
    await putLayer('site_language/shop:it', { logo: 'public://stamp.png' });
    await putLayer('site_language/blog:it', { logo: 'public://own.png' });
    const content = await png();
    const uriOf = async (filename, actor = blogger) =>
      (await addFile(actor, { content, filename })).uri;
    for (const filename of ['mark.png', 'stamp.png']) {
      const uri = `public://${filename}`;
      expect((await refusal(addFile(blogger, { content, uri }))).code).toBe('uri_taken');
      expect(await uriOf(filename)).not.toBe(uri);
      expect(await uriOf(filename, admin)).toBe(uri);
    }
    expect(await uriOf('own.png')).toBe('public://own.png');
    const sample = addLink(blogger, { uri: 'module://backlot/sample.jpg' });
    expect((await refusal(sample)).code).toBe('uri_taken');
  });

  it("is never handed another site's private file through a logo that they named earlier", async () => {
    const uri = 'private://plans.png';
    await putLayer('site_language/blog:pt', { logo: uri }, blogger);
    expect((await refusal(addPhoto({ uri, site: 'shop' }))).code).toBe('uri_taken');
    const { id } = await addPhoto({ uri, site: 'blog' });
    expect(await refusalKind(updateFile(admin, { id, site: 'shop' }))).toBe('invalid');
  });
});
