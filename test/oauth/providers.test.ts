import { describe, expect, test } from 'vitest';
import { revokeConnection } from '@/lib/oauth/connections/change-connection';
import { findPreset } from '@/lib/oauth/presets';
import { admin, refusal } from '@/test/support/instance';
import { accessToken, pass, putClient, share, token, useScene } from './scene';

const { standIn } = await useScene();
const interactive = { ...standIn.client, ...standIn.serverSide };

describe('the end of a token', () => {
  test.each([0, -1, '0'])(
    'is not stated by expires_in %j without a refresh token',
    async (value) => {
      await putClient(interactive);
      await share({ access_token: 'a1', expires_in: value });
      pass(86_400);
      expect(await token()).toMatchObject({ accessToken: 'a1', expiresAt: null });
    },
  );

  const seconds = (end) => end / 1000;
  test.each([
    ['expires_in', 'seconds', seconds],
    ['expires_in', 'milliseconds', (end) => end],
    ['expires_at', 'seconds', seconds],
    ['expires_on', 'seconds as text', (end) => String(end / 1000)],
    ['expiry', 'a date', (end) => new Date(end).toISOString()],
    ['.expires', 'an HTTP date', (end) => new Date(end).toUTCString()],
    [
      'accessTokenExpiresAt',
      'a date without a zone',
      (end) => new Date(end).toISOString().slice(0, 19),
    ],
  ])('is the moment in %s, given as %s', async (field, _name, write) => {
    await putClient(standIn.client);
    const end = (Math.floor(Date.now() / 1000) + 7200) * 1000;
    const other = { refresh_token_expires_at: end / 1000 + 9000, expiry_days: 3 };
    standIn.answer = () => ({ body: { access_token: 'a1', ...other, [field]: write(end) } });
    expect((await token()).expiresAt).toBe(new Date(end).toISOString());
  });

  test('is a lifetime of thirty years where that would be a moment long past', async () => {
    await putClient(standIn.client);
    standIn.expiresIn = 946_080_000;
    expect(Date.parse((await token()).expiresAt)).toBe(Date.now() + 946_080_000_000);
  });
});

test("HubSpot's preset names the dated token endpoint", () => {
  expect(findPreset('hubspot').settings.tokenEndpoint).toBe(
    'https://api.hubapi.com/oauth/2026-03/token',
  );
});

test("Zoho's preset allows the Canadian, Saudi and UK data centres", () => {
  const origins = ['zohocloud.ca', 'zoho.sa', 'zoho.uk'].map((host) => `https://accounts.${host}`);
  expect(findPreset('zoho').settings.regionOrigins).toEqual(expect.arrayContaining(origins));
});

test('QuickBooks is revoked by JSON with Basic authentication', async () => {
  const endpoints = { revocationEndpoint: `${standIn.url}/revoke` };
  await putClient({ ...findPreset('quickbooks').settings, ...interactive, ...endpoints });
  await share({ access_token: 'a1', refresh_token: 'r1' });
  standIn.answer = () => ({ body: '' });
  await revokeConnection(admin, { client: 'crm' });
  const authorization = `Basic ${btoa(`app-1:${standIn.client.clientSecret}`)}`;
  expect(standIn.requests).toMatchObject([
    { body: '{"token":"r1"}', headers: { 'content-type': 'application/json', authorization } },
  ]);
});

describe("Entra's issuer for many tenants", () => {
  const client = {
    ...standIn.client,
    tokenEndpoint: undefined,
    issuer: `${standIn.url}/common/v2.0`,
  };
  const publishing = (issuer) => {
    const body = { issuer, token_endpoint: `${standIn.url}/common/token` };
    standIn.answer = ({ path }) => (path.includes('.well-known') ? { body } : undefined);
  };

  test('is discovered', async () => {
    publishing(`${standIn.url}/{tenantid}/v2.0`);
    expect((await putClient(client)).entry.data.issuer).toBe(client.issuer);
    expect(await accessToken()).toBe(standIn.issued.at(-2));
  });

  test.each(['https://login.example.org/{tenantid}/v2.0', `${standIn.url}/other/v2.0`])(
    'does not cover %s',
    async (issuer) => {
      publishing(issuer);
      expect((await refusal(putClient(client))).errors[0].path).toBe('issuer');
    },
  );
});
