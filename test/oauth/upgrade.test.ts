import { afterAll, beforeAll, expect, test } from 'vitest';
import { dryRun } from '@/lib/config/dry-run';
import { saveConfig } from '@/lib/config/save-config';
import { clientKind, settingsOf } from '@/lib/oauth/clients/kinds';
import { saveClient, saveOverride } from '@/lib/oauth/clients/save-client';
import { getToken } from '@/lib/oauth/get-token';
import { reviewStoredOauth } from '@/lib/oauth/start';
import { db } from '@/lib/platform/database/db';
import { transaction } from '@/lib/platform/transaction';
import { seal } from '@/lib/platform/vault';
import { boot, shutDown } from '@/lib/runtime/boot';
import { unpackDataFolder } from '@/test/fixtures/release-1/archive';
import { lastingEnv } from '@/test/fixtures/release-1/observe';
import { remoteUrl, startRemote } from '@/test/fixtures/release-1/remote';
import { embedded, provisionBackends } from '@/test/support/backends';
import { admin, refusal, useInstance } from '@/test/support/instance';

const backends = await provisionBackends();
const { BACKLOT_DATA_DIR } = backends.env;
let remote;

beforeAll(async () => {
  await unpackDataFolder(BACKLOT_DATA_DIR);
  remote = await startRemote();
});
afterAll(() => Promise.all([remote.close(), backends.dispose()]));
useInstance({ ...embedded, ...lastingEnv, BACKLOT_DATA_DIR });

const edit = (name, fields) =>
  saveClient(admin, { name, data: { ...settingsOf(name, ''), ...fields } });
const renewed = async (input) => (await getToken(admin, { client: 'crm', ...input })).accessToken;

test("the first release's connections and secrets survive a suspension and other paths", async () => {
  await edit('crm', { clientId: 'mistyped' });
  await shutDown();
  await boot();
  const paths = { tokenEndpoint: `${remoteUrl}/v2/token`, refreshEndpoint: `${remoteUrl}/refresh` };
  await edit('crm', { ...paths, clientId: 'crm', regionOrigins: ['https://eu.example.org'] });
  await edit('warehouse', paths);
  expect(await renewed({ connection: 'user-42' })).toBe('crm.refresh-shared-user-42');
  expect(await renewed({ site: 'blog' })).toBe('crm.refresh-blog-default');
  expect(await renewed({ site: 'shop' })).toBe('crm-shop.refresh-shop-default');
  expect(await renewed({ client: 'warehouse' })).toBe('warehouse.stock-password');
});

test("a site's secret from the first release is for that site's ID alone", async () => {
  const { errors } = await refusal(
    saveOverride(admin, { name: 'crm/shop', data: { clientId: 'other' } }),
  );
  expect(errors[0].path).toBe('clientSecret');
});

test('a token from the first release stays with its region', async () => {
  const data = {
    ...{ label: 'Regional', flow: 'server-side', clientId: 'app-1', regionField: 'server' },
    ...{
      tokenEndpoint: 'https://us.example.org/token',
      authorizationEndpoint: 'https://us.example.org/in',
    },
    regionOrigins: ['https://eu.example.org'],
  };
  await saveConfig(clientKind, admin, { name: 'regional', data });
  const id = 'regional//default';
  const token = { accessToken: 'a1', refreshToken: 'r1', extra: { server: data.regionOrigins[0] } };
  // The first release computes this identity for these settings.
  const row = {
    id,
    client: 'regional',
    site: '',
    name: 'default',
    identity: 'c3B-HOI9tMQ_corQGgasOf',
  };
  await transaction(() =>
    db().oauthConnection.create({
      data: { ...row, version: 1, state: 'connected', sealed: seal({ token }, id) },
    }),
  );
  await reviewStoredOauth();
  const without = { ...data, regionField: undefined, regionOrigins: undefined };
  const { impact } = await dryRun(admin, () =>
    saveConfig(clientKind, admin, { name: 'regional', data: without }),
  );
  expect(impact).toMatchObject([{ kind: 'oauth-connection', effect: 'breaks', count: 1 }]);
});
