import { hash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { db, type Rows } from '@/lib/platform/database/db';
import { isDryRun } from '@/lib/platform/dry-run';
import { BacklotError, notFound } from '@/lib/platform/errors';
import { reportImpact } from '@/lib/platform/impact';
import { log } from '@/lib/platform/log';
import { processWide } from '@/lib/platform/process-wide';
import { remembered } from '@/lib/platform/remembered';
import { label, line } from '@/lib/platform/schemas';
import { announce, requireTransaction, transaction } from '@/lib/platform/transaction';
import { accessSettings } from './access-settings';
import { recordAccountChange } from './account-audit';
import { keyGrants } from './account-impact';
import { fullGrant, type Actor, type Grant } from './actor';
import {
  covers,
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

export function toApiKey(row: Rows.ApiKey): ApiKey {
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

function factsOf({
  id,
  prefix,
  permissions,
  sites,
  oauthClients,
}: ApiKey): Grant & Partial<ApiKey> {
  return { prefix, permissions, sites, oauthClients, id };
}

/** A key as the audit log has it; null for one that was revoked. */
export async function findKeyFacts(actor: Actor, id: string): Promise<Grant | null> {
  const row = await db().apiKey.findUnique({ where: { id } });
  if (row) requireManageable(actor, toApiKey(row));
  return row && factsOf(toApiKey(row));
}

function recordKeyChange(
  actor: Actor,
  action: string,
  before?: ApiKey,
  after?: ApiKey,
): Promise<void> {
  return recordAccountChange(actor, {
    action,
    kind: 'api-key',
    name: (after ?? before)?.label ?? '',
    before: before && factsOf(before),
    after: after && factsOf(after),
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
      await recordKeyChange(actor, 'created', undefined, toApiKey(row));
      return { ...toApiKey(row), key };
    }),
});

/** For a key that a deleted site or client was taken from, and for giving it back. */
export async function changeKeyLimits(
  actor: Actor,
  row: Rows.ApiKey,
  limits: Pick<ApiKey, 'sites' | 'oauthClients'>,
  action: 'updated' | 'restored',
): Promise<void> {
  const data = { sites: writeLimit(limits.sites), oauthClients: writeLimit(limits.oauthClients) };
  if (data.sites === row.sites && data.oauthClients === row.oauthClients) return;
  const [before, after] = [toApiKey(row), toApiKey({ ...row, ...data })];
  await reportImpact(() => keyGrants(before, after, row.label));
  if (!isDryRun()) await db().apiKey.update({ where: { id: row.id }, data });
  announce('api-key', row.hash);
  await recordKeyChange(actor, action, before, after);
}

export const keyIsGone =
  'A revoked key cannot be restored: its secret was never kept. Create a new one.';

export const restoreApiKey = guarded({
  permission: 'users.manage',
  input: z.object({ id: line(100), sites: limitList, oauthClients: limitList }),
  run: (actor, { id, ...limits }) =>
    transaction(async (): Promise<{ version: number }> => {
      const row = await db().apiKey.findUnique({ where: { id } });
      if (!row) throw new BacklotError('conflict', 'not_restorable', keyIsGone);
      requireManageable(actor, toApiKey(row));
      requireCovers(actor, { ...toApiKey(row), ...limits });
      requireKnownSites(limits.sites);
      await changeKeyLimits(actor, row, limits, 'restored');
      return { version: requireTransaction().revision };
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
      if (!isDryRun()) await db().apiKey.delete({ where: { id } });
      announce('api-key', row.hash);
      await recordKeyChange(actor, 'revoked', toApiKey(row));
    }),
});
