import { beforeEach, describe, expect, test } from 'vitest';
import { createApiKey } from '@/lib/access/api-keys';
import { deleteConfig } from '@/lib/config/delete-config';
import { dryRun } from '@/lib/config/dry-run';
import { restoreEntry } from '@/lib/config/history/restore-entry';
import { clientKind, overrideKind } from '@/lib/oauth/clients/kinds';
import { saveClient, saveOverride } from '@/lib/oauth/clients/save-client';
import { listConnections } from '@/lib/oauth/connections/list-connections';
import { dropExpired } from '@/lib/oauth/start';
import { db } from '@/lib/platform/database/db';
import { collectImpact } from '@/lib/platform/impact';
import { siteKind } from '@/lib/realms/kinds/site';
import { putSite } from '@/test/realms/scene';
import { actorWith, admin, refusal } from '@/test/support/instance';
import { accessToken, pass, putClient, share, token, useScene } from './scene';

const { real, standIn } = await useScene();
const withSecret = {
  ...standIn.client,
  ...standIn.serverSide,
  revocationEndpoint: `${standIn.url}/revoke`,
};
const { clientSecret, ...client } = withSecret;
const own = { clientId: 'shop-app', clientSecret: 'shop-secret-9Wd' };
const places = [{}, { connection: 'ann' }, { site: 'blog' }, { site: 'shop' }];

const override = (data) => saveOverride(admin, { name: 'crm/shop', data });
const imported = (data) =>
  saveClient(admin, { name: 'crm', data: { label: 'CRM', ...data } }, { importing: true });
const deleteClient = (more = {}) => deleteConfig(clientKind, admin, { name: 'crm', ...more });
const deleteBlog = (actor = admin) => deleteConfig(siteKind, actor, { name: 'blog' });
const summaries = ({ impact }) => impact.map(({ effect, summary }) => `${effect}: ${summary}`);
const stored = async () => [
  await db().oauthConnection.findMany(),
  await db().oauthSecret.findMany(),
];
const sentAs = () => standIn.requests.map(({ headers }) => atob(headers.authorization.slice(6)));

async function lastDeletion(kind, name) {
  const where = { kind, name, action: 'deleted' };
  return (await db().auditEntry.findFirst({ where, orderBy: { id: 'desc' } })).id;
}
const undo = (id) => restoreEntry(admin, { id, side: 'before', scope: 'change' });

/** What a dry run says, once it is known to store nothing and to agree with the real change. */
async function impactOf(change) {
  const before = await stored();
  const planned = summaries(await dryRun(admin, change));
  expect([await stored(), standIn.requests]).toEqual([before, []]);
  expect(summaries(await collectImpact(change))).toEqual(planned);
  return planned;
}

beforeEach(async () => {
  for (const site of ['blog', 'shop']) await putSite(site);
  await putClient(withSecret);
  await override(own);
  for (const [n, place] of places.entries()) {
    await share({ access_token: `a${n}`, refresh_token: `r${n}` }, place);
  }
});

describe('the impact', () => {
  const elsewhere = { tokenEndpoint: `${real.issuer}/token` };

  test.each([
    [
      'a new label and secret',
      () => putClient({ ...client, label: 'New', clientSecret: 'another' }),
      [],
    ],
    ['another path', () => putClient({ ...client, tokenEndpoint: `${standIn.url}/v2` }), []],
    [
      'another client ID',
      () => putClient({ ...client, clientId: 'app-2' }),
      ['suspends: 3 connections suspended for 30 days'],
    ],
    [
      'an imported server',
      () => imported({ ...client, ...elsewhere }),
      [
        'breaks: 2 client secrets to be typed again',
        'suspends: 4 connections suspended for 30 days',
      ],
    ],
    [
      'a server with its secret',
      () => putClient({ ...withSecret, ...elsewhere }),
      [
        'breaks: 1 client secret to be typed again',
        'suspends: 4 connections suspended for 30 days',
      ],
    ],
    [
      'a region',
      () => putClient({ ...client, regionOrigins: [real.issuer] }),
      ["grants: 1 more region may be sent the client's credentials"],
    ],
    [
      "a site's blanked ID",
      () => override({}),
      [
        "removes: 1 client secret dropped with the site's client ID",
        'suspends: 1 connection suspended for 30 days',
      ],
    ],
    ["a site's deletion", deleteBlog, ['suspends: 1 connection suspended for 30 days']],
  ])('of %s', async (_name, change, expected) => {
    expect(await impactOf(change)).toEqual(expected);
  });

  test('of an identity that comes back', async () => {
    await putClient({ ...client, clientId: 'app-2' });
    expect(await impactOf(() => putClient(client))).toEqual(['alters: 3 connections in use again']);
  });

  test('of an imported issuer whose endpoints stay behind', async () => {
    await putClient({ ...client, issuer: standIn.url });
    expect(await impactOf(() => imported({ ...client, issuer: real.issuer }))).toEqual([
      'breaks: 1 token endpoint left as it was for the former issuer',
    ]);
  });

  test('of other scopes for client credentials asks nothing', async () => {
    await putClient(standIn.client, 'machine');
    await token({ client: 'machine' });
    standIn.reset();
    const change = () => putClient({ ...standIn.client, scopes: ['more'] }, 'machine');
    expect(await impactOf(change)).toEqual(['alters: 1 connection to get a new token']);
  });

  test("of a client's deletion", async () => {
    await createApiKey(admin, {
      label: 'App',
      permissions: ['oauth.tokens'],
      oauthClients: ['crm'],
    });
    const { impact } = await dryRun(admin, deleteClient);
    expect(impact.map(({ kind, count }) => `${count} ${kind}`).sort()).toEqual([
      '1 api-key',
      '1 oauth-site',
      '2 oauth-secret',
      '4 oauth-connection',
    ]);
    expect(await impactOf(() => deleteClient({ revoke: true }))).toContain(
      'removes: 4 connections removed and revoked at the provider',
    );
  });

  test('names connections only to those who may see them', async () => {
    const outsider = actorWith({ permissions: ['realms.manage', 'variables.read'] });
    const examplesFor = async (actor) =>
      (await dryRun(actor, () => deleteBlog(actor))).impact[0].examples;
    expect(await examplesFor(admin)).toEqual([
      { label: 'default (crm, blog)', href: '/admin/oauth-clients/crm' },
    ]);
    expect(await examplesFor(outsider)).toEqual([]);
  });

  test('is not given for a save that would be refused', async () => {
    const { errors } = await refusal(dryRun(admin, () => putClient({ ...client, ...elsewhere })));
    expect(errors[0].path).toBe('clientSecret');
  });
});

describe('undoing the deletion', () => {
  test("of a client brings back its connections, its secrets and its sites'", async () => {
    await deleteClient();
    pass(29 * 86_400);
    await dropExpired();
    const id = await lastDeletion('oauth-client', 'crm');
    expect(await impactOf(() => undo(id))).toContain('alters: 4 connections in use again');
    for (const [n, place] of places.entries()) await token({ ...place, rejected: `a${n}` });
    expect(standIn.requests.map(({ params }) => params.refresh_token)).toEqual([
      'r0',
      'r1',
      'r2',
      'r3',
    ]);
    expect(sentAs().slice(2)).toEqual([`app-1:${clientSecret}`, `shop-app:${own.clientSecret}`]);
  });

  test('of a client finds nothing after 30 days', async () => {
    await deleteClient();
    pass(30 * 86_400 + 1);
    await dropExpired();
    expect((await stored()).flat().filter((row) => row.client === 'crm')).toEqual([]);
  });

  test('of a site or an override brings back its connections', async () => {
    await deleteBlog();
    await deleteConfig(overrideKind, admin, { name: 'crm/shop' });
    await undo(await lastDeletion('site', 'blog'));
    await undo(await lastDeletion('oauth-site', 'crm/shop'));
    expect(await accessToken({ site: 'blog' })).toBe('a2');
    await token({ site: 'shop', rejected: 'a3' });
    expect(sentAs()).toEqual([`shop-app:${own.clientSecret}`]);
  });
});

describe('a namesake', () => {
  test('of a deleted client gets neither connections nor secrets, and is warned', async () => {
    await deleteClient();
    expect(await impactOf(() => imported(client))).toEqual([
      'removes: 4 connections of a deleted client of this name removed for good',
    ]);
    expect((await stored()).flat().filter((row) => row.client === 'crm')).toEqual([]);
  });

  test("that is deleted too leaves nothing to an undo of the first one's deletion", async () => {
    await deleteBlog();
    const first = await lastDeletion('site', 'blog');
    await putSite('blog');
    await share({ access_token: 'of the second blog' }, { site: 'blog' });
    await deleteBlog();
    await undo(first);
    expect((await listConnections(admin, { client: 'crm', site: 'blog' })).items).toEqual([]);
  });
});
