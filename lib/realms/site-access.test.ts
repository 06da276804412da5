import { beforeAll, describe, expect, test } from 'vitest';
import { actorOfApiKey, createApiKey } from '@/lib/access/api-keys';
import { listAudit } from '@/lib/access/audit';
import { deleteConfig } from '@/lib/config/delete-config';
import { listHistory, restoreEntry } from '@/lib/config/history';
import { getConfig, listConfig } from '@/lib/config/read-config';
import { saveConfig } from '@/lib/config/save-config';
import { putLayer, putRealm, putSite, putVariable } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { valueFor } from './context';
import { listContextChoices } from './context-choices';
import { layerAddress } from './keys';
import { layerKind } from './kinds/layer';
import { realmKind } from './kinds/realm';
import { siteKind } from './kinds/site';
import { variableKind } from './kinds/variable';
import { getLayerSettings } from './layer-settings';
import { getLayer, listLayers } from './read-layers';
import { resolve } from './resolve';
import { registerSiteDependent } from './site-dependents';
import { changeLayer, deleteLayer } from './write-layers';

useInstance();

// Every permission, so that only the limit to one site stands in the way.
const manager = actorWith({ sites: ['blog'] });
const own = ['site/blog', 'site_language/blog:es', 'device_site/phone:blog'];
const others = ['site/shop', 'site_language/shop:fr', 'device_site/phone:shop', 'language/es'];
const expectForbidden = async (work) => expect((await refusal(work)).kind).toBe('forbidden');

beforeAll(async () => {
  await putVariable('name', 'string', 'Global');
  await putSite('blog', { hosts: ['blog.test'] });
  await putSite('shop', { hosts: ['shop.test'] });
  await putRealm('device');
  await putRealm('device_site', { union: ['device', 'site'] });
  for (const name of [...own, ...others]) await putLayer(name, { name });
});

describe('someone limited to a site', () => {
  test.each(own)('reads and changes %s', async (name) => {
    await changeLayer(manager, { ...layerAddress(name), set: { name: 'Mine' } });
    expect((await getLayer(manager, layerAddress(name))).values).toEqual({ name: 'Mine' });
  });

  test.each([...others, 'global/default', 'site/SHOP', 'site/nowhere', 'device/blog'])(
    'neither reads nor changes %s',
    async (name) => {
      const address = layerAddress(name);
      await expectForbidden(getLayer(manager, address));
      await expectForbidden(getLayerSettings(manager, address));
      await expectForbidden(listHistory(manager, { kind: 'layer', name }));
      await expectForbidden(putLayer(name, {}, manager));
      await expectForbidden(changeLayer(manager, { ...address, unset: ['name'] }));
      await expectForbidden(deleteLayer(manager, address));
      await expectForbidden(saveConfig(layerKind, manager, { name, data: { values: {} } }));
    },
  );

  test('resolves that site alone', async () => {
    expect(resolve(manager, { host: 'blog.test' }).context).toEqual({ site: 'blog' });
    for (const context of [{}, { site: 'shop' }, { host: 'shop.test' }, { language: 'es' }]) {
      await expectForbidden(() => resolve(manager, context));
    }
  });

  test('finds nothing else in any list', async () => {
    const names = (kind) => listConfig(kind, manager).map(({ name }) => name);
    expect(names(layerKind)).toEqual(own.toSorted());
    expect(names(siteKind)).toEqual(['blog']);
    expect(names(variableKind)).toEqual([]);
    expect((await listLayers(manager, { realm: 'global' })).items).toEqual([]);
    expect((await listLayers(manager, { realm: 'site' })).items).toMatchObject([{ key: 'blog' }]);
    expect(JSON.stringify(listContextChoices(manager))).not.toMatch(/shop|"fr"/);
    const audited = (await listAudit(manager, {})).items.map(({ name }) => name);
    expect(new Set(audited)).toEqual(new Set([...own, 'blog']));
  });

  test('changes no host, realm or variable, not even by restoring one', async () => {
    for (const [kind, name] of [
      [siteKind, 'blog'],
      [realmKind, 'device'],
      [variableKind, 'name'],
    ]) {
      const data = { ...getConfig(kind, admin, name).data, label: 'Changed' };
      await expectForbidden(saveConfig(kind, manager, { name, data }));
      await expectForbidden(deleteConfig(kind, manager, { name }));
      const [entry] = (await listHistory(admin, { kind: kind.kind, name })).items;
      await expectForbidden(restoreEntry(manager, { id: entry.id }));
    }
  });
});

test('reading values does not allow changing them', async () => {
  await expectForbidden(putLayer('site/blog', {}, actorWith({ permissions: ['variables.read'] })));
  await expectForbidden(() => resolve(actorWith({ permissions: ['media.read'] }), {}));
});

describe('deleting a site', () => {
  test('is refused, saying why, while it has content that cannot go with it', async () => {
    await putSite('full');
    const count = (site) => (site === 'full' ? 2 : 0);
    registerSiteDependent({ nouns: ['crate', 'crates'], count, href: () => '/crates' });
    const error = await refusal(deleteConfig(siteKind, admin, { name: 'full' }));
    expect(error).toMatchObject({ code: 'in_use', message: expect.stringContaining('2 crates') });
  });

  test('leaves a later site of its name no values, no access and no history', async () => {
    await putSite('old');
    for (const name of ['site/old', 'site_language/old:de', 'device_site/phone:old']) {
      await putLayer(name, { name: 'Left over' });
    }
    const grant = { label: 'Old', permissions: ['variables.read'], sites: ['old'] };
    const { key } = await createApiKey(admin, grant);
    const [entry] = (await listHistory(admin, { kind: 'layer', name: 'site/old' })).items;

    await deleteConfig(siteKind, admin, { name: 'old' });
    await putSite('old');

    expect(valueFor({ site: 'old', language: 'de', device: 'phone' }, 'name')).toBe('Global');
    const holder = await actorOfApiKey(key);
    expect(holder.sites).toEqual([]);
    await expectForbidden(() => resolve(holder, { site: 'old' }));
    const successor = actorWith({ sites: ['old'] });
    expect((await listAudit(successor, {})).items).toMatchObject([
      { kind: 'site', action: 'created' },
    ]);
    await expectForbidden(restoreEntry(successor, { id: entry.id }));

    await restoreEntry(admin, { id: entry.id });
    expect(valueFor({ site: 'old' }, 'name')).toBe('Left over');
  });
});

test('variables.edit defines and deletes variables with all sites, and not with some', async () => {
  const permissions = ['variables.edit'];
  const input = { name: 'motto', data: { label: 'Motto', type: 'text', default: '' } };
  const [limited, editor] = [['blog'], null].map((sites) => actorWith({ permissions, sites }));
  await expectForbidden(saveConfig(variableKind, limited, input));
  expect((await saveConfig(variableKind, editor, input)).status).toBe('created');
  await expectForbidden(deleteConfig(variableKind, limited, { name: 'motto' }));
  await deleteConfig(variableKind, editor, { name: 'motto' });
  expect(valueFor({}, 'motto')).toBeUndefined();
});
