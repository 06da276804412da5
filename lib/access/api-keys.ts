import { hash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { db, type Rows } from '@/lib/platform/database/db';
import { notFound } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { processWide } from '@/lib/platform/process-wide';
import { remembered } from '@/lib/platform/remembered';
import { label, line } from '@/lib/platform/schemas';
import { announce, transaction } from '@/lib/platform/transaction';
import { accessSettings } from './access-settings';
import { fullGrant, type Actor } from './actor';
import { recordAudit } from './audit';
import {
  covers,
  homeSite,
  isWithinSites,
  limitList,
  permissionList,
  readLimit,
  readPermissions,
  requireCovers,
  requireKnownSites,
  requireManageable,
  writeLimit,
} from './grants';
import { guarded } from './guarded';
import { allPermissions } from './permissions';

export const apiKeySchema = z.object({
  id: z.string(),
  label: z.string(),
  prefix: z.string(),
  permissions: z.array(z.enum(allPermissions)),
  sites: z.array(z.string()).nullable(),
  oauthClients: z.array(z.string()).nullable(),
  createdBy: z.string(),
  createdAt: z.string(),
  lastUsedAt: z.string().nullable(),
});

export type ApiKey = z.infer<typeof apiKeySchema>;

function toApiKey(row: Rows.ApiKey): ApiKey {
  const { id, label, prefix, createdBy } = row;
  return {
    ...{ id, label, prefix, createdBy },
    permissions: readPermissions(row.permissions),
    sites: readLimit(row.sites),
    oauthClients: readLimit(row.oauthClients),
    createdAt: row.createdAt.toISOString(),
    lastUsedAt: row.lastUsedAt?.toISOString() ?? null,
  };
}

/** Keys are long and random, so a quick hash is enough. */
const hashKey = (key: string): string => hash('sha256', key, 'hex');

const adminKeyHash = processWide('adminKeyHash', () => {
  const key = accessSettings().BACKLOT_ADMIN_API_KEY;
  return key && hashKey(key);
});

const adminKeyActor: Actor = { type: 'key', id: 'admin', label: 'Admin API key', ...fullGrant };

const findKey = remembered({
  topic: 'api-key',
  max: 5000,
  async load(hash): Promise<{ actor: Actor; useNotedAt: number } | null> {
    const row = await db().apiKey.findUnique({ where: { hash } });
    if (!row) return null;
    const { id, label, permissions, sites, oauthClients } = toApiKey(row);
    return { actor: { type: 'key', id, label, permissions, sites, oauthClients }, useNotedAt: 0 };
  },
});

export async function actorOfApiKey(key: string): Promise<Actor | null> {
  const hash = hashKey(key);
  if (hash === adminKeyHash()) return adminKeyActor;
  const found = await findKey(hash);
  if (found && Date.now() - found.useNotedAt > 10 * 60_000) {
    found.useNotedAt = Date.now();
    db()
      .apiKey.updateMany({ where: { hash }, data: { lastUsedAt: new Date() } })
      .catch((err: unknown) => log().warn({ err }, 'Could not note the use of an API key'));
  }
  return found?.actor ?? null;
}

function record(actor: Actor, change: 'before' | 'after', key: ApiKey): Promise<void> {
  const { prefix, permissions, sites, oauthClients } = key;
  return recordAudit(actor, {
    action: change === 'after' ? 'created' : 'revoked',
    kind: 'api-key',
    name: key.label,
    site: homeSite(sites),
    [change]: { prefix, permissions, sites, oauthClients },
  });
}

export const listApiKeys = guarded({
  permission: 'users.manage',
  input: z.void(),
  async run(actor): Promise<ApiKey[]> {
    const keys = (await db().apiKey.findMany({ orderBy: { id: 'desc' } })).map(toApiKey);
    return keys.filter(
      (key) => isWithinSites(actor, key.sites) && covers(actor, { ...key, permissions: [] }),
    );
  },
});

export const createApiKey = guarded({
  permission: 'users.manage',
  input: z.strictObject({
    label,
    permissions: permissionList,
    sites: limitList.default(null).describe('The sites that the key is limited to.'),
    oauthClients: limitList.default(null).describe('The clients that the key is limited to.'),
  }),
  run: (actor, grant) =>
    transaction(async (): Promise<ApiKey & { key: string }> => {
      requireCovers(actor, grant);
      requireKnownSites(grant.sites);
      const key = `blk_${randomBytes(32).toString('base64url')}`;
      const row = await db().apiKey.create({
        data: {
          label: grant.label,
          hash: hashKey(key),
          prefix: key.slice(0, 10),
          permissions: JSON.stringify(grant.permissions),
          sites: writeLimit(grant.sites),
          oauthClients: writeLimit(grant.oauthClients),
          createdBy: actor.label,
        },
      });
      await record(actor, 'after', toApiKey(row));
      return { ...toApiKey(row), key };
    }),
});

export const revokeApiKey = guarded({
  permission: 'users.manage',
  input: z.object({ id: line(100) }),
  run: (actor, { id }) =>
    transaction(async () => {
      const row = await db().apiKey.findUnique({ where: { id } });
      if (!row) throw notFound('API key', id);
      requireManageable(actor, toApiKey(row));
      await db().apiKey.delete({ where: { id } });
      announce('api-key', row.hash);
      await record(actor, 'before', toApiKey(row));
    }),
});
