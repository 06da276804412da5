import fs from 'node:fs/promises';
import { expect, test, vi } from 'vitest';
import { tendConnections } from '@/lib/oauth/connections/keep-alive';
import { refuseRefreshes, storeLeftOverRefreshes } from '@/lib/oauth/connections/store-safely';
import { journalFiles } from '@/lib/oauth/connections/journal';
import { db, rootClient } from '@/lib/platform/database/db';
import { databaseOutage } from '@/lib/platform/outage';
import { boot, shutDown } from '@/lib/runtime/boot';
import { refusal } from '@/test/support/instance';
import {
  accessToken,
  authorize,
  authorizeUrl,
  browser,
  pass,
  putClient,
  token,
  useScene,
} from './scene';

const { real } = await useScene();

const failWrites = () => vi.spyOn(rootClient(), '$transaction').mockRejectedValue(databaseOutage());

async function connected() {
  await putClient({ ...real.client, flow: 'server-side' });
  return authorize();
}

/** Loses the database between a refresh's request and its reply. Gives the token of that reply. */
async function refreshInOutage() {
  const rejected = await connected();
  real.before = () => void failWrites();
  await expect(token({ rejected })).rejects.toThrow('The database is not answering.');
  real.before = undefined;
  vi.restoreAllMocks();
  return real.issued.at(-2);
}

async function expectGrantToLive(latest) {
  expect(await accessToken()).toBe(latest);
  expect(await real.lookUp(await accessToken({ rejected: latest }))).toBeDefined();
  expect(await journalFiles()).toEqual([]);
}

test('no refresh starts while the database takes no writes', async () => {
  const rejected = await connected();
  failWrites();
  await expect(token({ rejected })).rejects.toThrow('The database is not answering.');
  expect(real.grants).toEqual(['authorization_code']);
});

test('a token from an outage is stored as soon as it can be, without being asked for', async () => {
  const latest = await refreshInOutage();
  await storeLeftOverRefreshes();
  await expectGrantToLive(latest);
});

test('it waits on the disk, sealed, and outlasts the process', async () => {
  const latest = await refreshInOutage();
  const [file] = await journalFiles();
  const kept = await fs.readFile(file, 'utf8');
  for (const issued of real.issued)
    expect(kept + Buffer.from(kept, 'base64url')).not.toContain(issued);
  await shutDown();
  await boot();
  await storeLeftOverRefreshes();
  await expectGrantToLive(latest);
});

test.each(['server-side', 'device'])(
  'a grant given in an outage is stored later, in the %s flow',
  async (flow) => {
    await putClient({ ...real.client, flow });
    const link = await authorizeUrl();
    real.before = () => void failWrites();
    await browser().walk(link);
    if (flow === 'device') await expect(token()).rejects.toThrow('The database is not answering.');
    real.before = undefined;
    vi.restoreAllMocks();
    await storeLeftOverRefreshes();
    expect(await real.lookUp(await accessToken())).toMatchObject({ accountId: 'demo' });
  },
);

test('a node that is stopping starts no refresh', async () => {
  const rejected = await connected();
  refuseRefreshes();
  const { code } = await refusal(token({ rejected }));
  await shutDown();
  await boot();
  expect([code, real.grants]).toEqual(['connection_busy', ['authorization_code']]);
});

test("another machine's refresh is waited for, for ten minutes in which the database works", async () => {
  await connected();
  const sender = JSON.stringify({ file: '/on/another/machine', pid: 1, until: Date.now() });
  await db().oauthConnection.updateMany({ where: { client: 'crm' }, data: { sender } });
  async function watch(minutes) {
    for (let minute = 0; minute < minutes; minute++, pass(60)) await tendConnections();
  }
  pass(86_400);
  await watch(9);
  // An hour in which this node did not see the database either.
  pass(3600);
  await watch(10);
  expect(real.grants).toEqual(['authorization_code']);
  await watch(2);
  expect(real.grants).toEqual(['authorization_code', 'refresh_token']);
});
