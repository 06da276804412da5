import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { siteField } from '@/lib/oauth/client-schema';
import { targetFor, type Address } from '@/lib/oauth/clients/target';
import { db } from '@/lib/platform/database/db';
import { BacklotError, invalid } from '@/lib/platform/errors';
import { line } from '@/lib/platform/schemas';
import { transaction } from '@/lib/platform/transaction';
import { seal, unseal } from '@/lib/platform/vault';
import { hashOf } from './attempt';
import { attemptMs } from './link';
import { isListed, redirectUriOf } from './return-uri';

export interface Forward extends Address {
  uri: string;
  params: Record<string, string>;
}

export const forwardRequest = z.strictObject({
  state: z.string().min(1).max(2000),
  uri: line(2000).min(1).describe("Among the client's `returnUris`."),
  params: z
    .record(line(100).min(1), z.union([z.string().max(2000), z.number(), z.boolean()]))
    .refine((params) => JSON.stringify(params).length <= 4000, 'Takes at most 4000 characters.')
    .default({}),
  site: siteField,
});

export const forwardReply = z.object({
  state: z.string(),
  redirectUri: z.string().describe('What the other client sends as `redirect_uri`.'),
  expiresAt: z.string(),
});

/** Has the callback pass the reply with this `state` on to another client, once. */
export const createForward = guarded({
  permission: ['oauth.tokens', 'oauth.manage'],
  input: forwardRequest.extend({ client: z.string() }),
  run(actor, { state, uri, params: given, ...named }): Promise<z.output<typeof forwardReply>> {
    const { client, site, connection, settings } = targetFor(actor, named);
    if (!isListed(settings, uri)) throw invalid('uri', "Must be among the client's returnUris.");
    const params = Object.fromEntries(Object.entries(given).map(([key, v]) => [key, String(v)]));
    const forward: Forward = { client, site, connection, uri, params };
    const id = hashOf(state);
    return transaction(async () => {
      const earlier = await findForward(id);
      if (earlier && JSON.stringify(earlier) !== JSON.stringify(forward)) {
        throw new BacklotError('conflict', 'state_taken', 'This state already has a forward.');
      }
      const expiresAt = new Date(Date.now() + attemptMs);
      const row = { id, client, sealed: seal(forward, id), expiresAt };
      await db().oauthForward.upsert({ where: { id }, create: row, update: row });
      const redirectUri = redirectUriOf(client, settings);
      return { state, redirectUri, expiresAt: expiresAt.toISOString() };
    });
  },
});

async function findForward(id: string): Promise<Forward | undefined> {
  const row = await db().oauthForward.findFirst({ where: { id, expiresAt: { gt: new Date() } } });
  return row ? unseal<Forward>(row.sealed, id) : undefined;
}

export async function takeForward(state: string): Promise<Forward | undefined> {
  const id = hashOf(state);
  const forward = await findForward(id);
  const taken = forward && (await db().oauthForward.deleteMany({ where: { id } })).count === 1;
  return taken ? forward : undefined;
}
