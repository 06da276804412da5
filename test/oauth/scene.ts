import { afterAll, afterEach, beforeEach, vi } from 'vitest';
import { GET as ownCallback } from '@/app/oauth2/authorized/[client]/route';
import { GET as sharedCallback } from '@/app/oauth2/authorized/route';
import { GET as openLink } from '@/app/oauth2/connect/route';
import { deleteConfig } from '@/lib/config/delete-config';
import { clientKind } from '@/lib/oauth/clients/kinds';
import { saveClient } from '@/lib/oauth/clients/save-client';
import { shareToken } from '@/lib/oauth/connections/change-connection';
import { getToken } from '@/lib/oauth/get-token';
import { admin, refusal, useInstance } from '@/test/support/instance';
import { person } from './person';
import { startRealServer } from './real-server';
import { startStandIn } from './stand-in';

/** Never listened on: `browser` hands its requests to the routes in this process. */
export const backlot = 'http://backlot.test';

function send(address, init) {
  const { origin, pathname } = new URL(address);
  if (origin !== backlot) return fetch(address, init);
  const [, , page, client] = pathname.split('/');
  const route = page === 'connect' ? openLink : client ? ownCallback : sharedCallback;
  return route(new Request(address, init), { params: Promise.resolve({ client }) });
}

export const browser = () => person(send);

/**
 * Backlot in this process, a real server and a stand-in. The clock stands still until `pass`.
 * Each test begins without the client `crm`.
 */
export async function useScene(clients = []) {
  const redirectUris = [`${backlot}/oauth2/authorized/crm`, `${backlot}/oauth2/authorized`];
  const [real, standIn] = [await startRealServer({ redirectUris, clients }), await startStandIn()];
  useInstance({ BACKLOT_URL: backlot });
  beforeEach(async () => {
    await deleteConfig(clientKind, admin, { name: 'crm' }).catch(() => {});
    pass(0);
    Object.assign(real, { tokenSeconds: 3600, grants: [], before: undefined });
    standIn.reset();
  });
  afterEach(() => void vi.restoreAllMocks());
  afterAll(() => Promise.all([real.close(), standIn.close()]));
  return { real, standIn };
}

export function pass(seconds) {
  vi.setSystemTime(Date.now() + seconds * 1000);
}

export const putClient = (data, name = 'crm') =>
  saveClient(admin, { name, data: { label: 'CRM', ...data } });

export const share = (reply, address = {}) =>
  shareToken(admin, { client: 'crm', reply, ...address });

export const token = (input = {}, actor = admin) => getToken(actor, { client: 'crm', ...input });

export const accessToken = async (input = {}, actor = admin) =>
  (await token(input, actor)).accessToken;

export const authorizeUrl = async (input = {}) => (await refusal(token(input))).extra.authorizeUrl;

/** Has a person approve the connection, and gives its first token. */
export async function authorize(input = {}) {
  await browser().walk(await authorizeUrl(input));
  return accessToken(input);
}
