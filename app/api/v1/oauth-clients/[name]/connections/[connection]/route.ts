import { z } from 'zod';
import { jsonSchema } from '@/lib/http/openapi';
import { apiRoute, jsonResponse, type Call } from '@/lib/http/route';
import { siteField } from '@/lib/oauth/client-schema';
import type { Address } from '@/lib/oauth/clients/target';
import {
  revokeConnection,
  sharedReply,
  shareToken,
} from '@/lib/oauth/connections/change-connection';
import { connectionView, getConnection } from '@/lib/oauth/connections/list-connections';
import { tag } from '@/lib/oauth/routes';

const query = z.object({ site: siteField });

function addressOf(call: Call<z.output<typeof query>>): Partial<Address> & { client: string } {
  return { ...call.query, client: call.param('name'), connection: call.param('connection') };
}

export const GET = apiRoute(
  {
    tag,
    summary: 'Get the state of a connection, without its tokens',
    permission: getConnection.permission,
    query,
    response: connectionView,
  },
  (call) => getConnection(call.actor, addressOf(call)),
);

export const PUT = apiRoute(
  {
    tag,
    summary: 'Store a token obtained elsewhere (201 if the connection is new)',
    permission: shareToken.permission,
    query,
    body: sharedReply,
    creates: true,
    response: connectionView,
  },
  async (call) => {
    const { created, view } = await shareToken(call.actor, {
      ...addressOf(call),
      reply: call.body,
    });
    return jsonResponse(view, created ? 201 : 200);
  },
);

const notRevoked = z.object({ revoked: z.literal(false), detail: z.string() });

export const DELETE = apiRoute(
  {
    tag,
    summary: 'Revoke a connection at the server where possible, and forget it',
    permission: revokeConnection.permission,
    query,
    openapi: () => ({
      responses: {
        202: {
          description:
            'The connection is out of use, but the revocation failed and is tried again.',
          content: { 'application/json': { schema: jsonSchema(notRevoked, 'output') } },
        },
        204: { description: 'Revoked where possible, and forgotten.' },
      },
    }),
  },
  async (call) => {
    const { isFinished, detail } = await revokeConnection(call.actor, addressOf(call));
    return isFinished ? undefined : jsonResponse({ revoked: false, detail }, 202);
  },
);
