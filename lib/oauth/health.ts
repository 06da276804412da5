import { z } from 'zod';
import { can, canChangeSite, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { getConfig, listConfig } from '@/lib/config/read-config';
import { db } from '@/lib/platform/database/db';
import { formatCount } from '@/lib/platform/format-count';
import { noSite, testConnection } from './client-schema';
import { setupProblem } from './clients/converse';
import {
  clientKind,
  mayUseClient,
  overridesOf,
  settingsOf,
  splitOverrideName,
} from './clients/kinds';
import { findSecrets } from './clients/secrets';
import { findTarget } from './clients/target';
import { visibleRows } from './connections/activity';
import type { ConnectionState } from './connections/connection';
import { ordinaryRows } from './connections/fate';
import { inState } from './connections/list-connections';
import { placeholderProblem } from './protocol/endpoints';

export const healthSchema = z.object({
  status: z.enum([
    'healthy',
    'idle',
    'incomplete',
    'failing',
    'authorization_required',
    'suspended',
  ]),
  summary: z.string().describe('One sentence.'),
  connections: z.number().describe('Without the suspended ones.'),
  suspended: z.number(),
});

export type Health = z.output<typeof healthSchema>;

async function findSetupProblem(actor: Actor, client: string): Promise<string | undefined> {
  const overridden = overridesOf(client).map(({ name }) => splitOverrideName(name).site);
  const own = overridden.filter((site) => canChangeSite(actor, site));
  for (const site of actor.sites && own.length > 0 ? own : [noSite, ...own]) {
    const target = findTarget({ client, site, connection: testConnection });
    // Where each site brings its own shop or tenant, the shared settings are only a template.
    const isTemplate = target && site === noSite && placeholderProblem(target.settings);
    if (!target || (isTemplate && own.length > 0)) continue;
    const problem = setupProblem(target, await findSecrets(client, site, target.settings));
    if (problem) return site === noSite ? problem : `Site ${site}: ${problem}`;
  }
  return undefined;
}

const counted = (count: number, one: string, many: string): string =>
  count === 1 ? `1 connection ${one}.` : `${count} connections ${many}.`;

async function healthOf(actor: Actor, client: string, only?: string): Promise<Health> {
  const groups = await db().oauthConnection.groupBy({
    by: ['site', 'identity', 'state'],
    where: { ...visibleRows(actor, client, only), ...ordinaryRows, ...inState() },
    _count: true,
  });
  const current = groups.filter(
    ({ site, identity }) => findTarget({ client, site, connection: '' })?.identity === identity,
  );
  const count = (state?: ConnectionState): number =>
    current.reduce((sum, group) => sum + (!state || group.state === state ? group._count : 0), 0);
  const suspended = groups.reduce((sum, group) => sum + group._count, 0) - count();
  const health = (status: Health['status'], summary: string): Health => ({
    ...{ status, summary, suspended },
    connections: count(),
  });

  const problem = await findSetupProblem(actor, client);
  if (problem) return health('incomplete', problem);
  const [failing, lapsed, connected] = [
    count('failing'),
    count('authorization_required'),
    count('connected'),
  ];
  if (failing > 0) return health('failing', counted(failing, 'is failing', 'are failing'));
  if (lapsed > 0) {
    return health(
      'authorization_required',
      counted(lapsed, 'needs a person to authorize it', 'need a person to authorize them'),
    );
  }
  if (connected > 0) return health('healthy', counted(connected, 'works', 'work'));
  if (suspended > 0)
    return health('suspended', counted(suspended, 'is suspended', 'are suspended'));
  return health('idle', 'No token yet.');
}

export const getHealth = guarded({
  permission: ['oauth.manage', 'oauth.tokens'],
  input: z.strictObject({ client: z.string(), site: z.string().optional() }),
  run: (actor, { client, site }) =>
    healthOf(actor, getConfig(clientKind, actor, client).name, site),
});

export interface ClientAttention {
  label: string;
  message: string;
  href: string;
}

/** These have no page once their client is deleted. */
async function failedRevocations(actor: Actor, only?: string): Promise<ClientAttention[]> {
  const site = { equals: only, in: actor.sites ? [...actor.sites] : undefined };
  const where = { site, state: 'revoking', failure: { not: null } };
  const groups = await db().oauthConnection.groupBy({ by: ['client'], where, _count: true });
  return groups
    .filter(({ client }) => mayUseClient(actor, client))
    .map(({ client, _count }) => {
      const label = settingsOf(client, noSite)?.label;
      return {
        label: label ?? `${client} (deleted)`,
        message: `${formatCount(_count, 'connection')} could not be revoked at the provider yet. Backlot keeps trying.`,
        href: label ? clientKind.href(client) : '/admin/oauth-clients',
      };
    });
}

/** The clients that need someone, for the home page. Empty for an actor who could do nothing. */
export async function clientsNeedingAttention(
  actor: Actor,
  site?: string,
): Promise<ClientAttention[]> {
  if (!can(actor, 'oauth.manage')) return [];
  const found = listConfig(clientKind, actor).map(async ({ name, data }) => {
    const { status, summary } = await healthOf(actor, name, site);
    if (status === 'healthy' || status === 'idle') return [];
    return [{ label: data.label, message: summary, href: clientKind.href(name) }];
  });
  return [...(await Promise.all(found)).flat(), ...(await failedRevocations(actor, site))];
}
