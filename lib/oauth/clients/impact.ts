import { can, canChangeSite, type Actor } from '@/lib/access/actor';
import type { ConfigChange } from '@/lib/config/kind';
import { noSite, type OAuthClient } from '@/lib/oauth/client-schema';
import { toConnection } from '@/lib/oauth/connections/connection';
import {
  fateOf,
  groupsIn,
  ordinaryRows,
  suspensionDays,
  withoutMarks,
  type Fate,
  type Group,
} from '@/lib/oauth/connections/fate';
import { neededSecrets, secretNames } from '@/lib/oauth/protocol/settings';
import { db } from '@/lib/platform/database/db';
import { isDryRun } from '@/lib/platform/dry-run';
import { maxExamples, type Finding, type ImpactExample } from '@/lib/platform/impact';
import { secretNouns } from './converse';
import type { Edit } from './edit';
import { identityOf, originOf } from './identity';
import { clientKind, mayUseClient } from './kinds';
import { findSecrets, secretsId, storedSecrets } from './secrets';

type Wording = Pick<Finding, 'effect' | 'outcome'>;

function wordingOf(fate: Exclude<Fate, 'kept'>, { event, revoke }: Edit): Wording {
  if (fate === 'suspended') {
    return { effect: 'suspends', outcome: `suspended for ${suspensionDays} days` };
  }
  if (fate === 'resumed') return { effect: 'alters', outcome: 'in use again' };
  if (fate === 'renewed') return { effect: 'alters', outcome: 'to get a new token' };
  if (fate === 'revoked')
    return { effect: 'removes', outcome: 'removed and revoked at the provider' };
  const outcome = revoke
    ? 'removed, with no way to revoke at the provider'
    : `of a deleted ${event?.of} of this name removed for good`;
  return { effect: 'removes', outcome };
}

function examplesOf(actor: Actor, { client, site }: Group, names: string[]): ImpactExample[] {
  const maySee = mayUseClient(actor, client) && canChangeSite(actor, site || null);
  if (!maySee || !can(actor, ['oauth.manage', 'oauth.tokens'])) return [];
  const href = can(actor, 'oauth.manage') ? clientKind.href(client) : null;
  const place = site ? `${client}, ${site}` : client;
  return names.map((name) => ({ label: `${name} (${place})`, href }));
}

const connections = { kind: 'oauth-connection', noun: 'connection' };

/** The connections from a region that is no longer allowed. They work again when it is. */
async function leftWithoutRegion(edit: Edit, group: Group): Promise<string[]> {
  const [before, after] = [edit.before, edit.after].map((at) => at(group.client, group.site));
  if (!before || identityOf(before) !== group.identity) return [];
  const allowed = after?.regionOrigins?.map(originOf) ?? [];
  const lost = before.regionOrigins?.map(originOf).filter((each) => !allowed.includes(each));
  if (!after || !lost?.length) return [];
  const names: string[] = [];
  for (const row of await db().oauthConnection.findMany({ where: { ...group, ...ordinaryRows } })) {
    const region = (await toConnection(row)).token?.region;
    if (region && lost.includes(originOf(region))) names.push(row.name);
  }
  return names;
}

export async function connectionImpact(
  { actor, isRestored }: ConfigChange<unknown>,
  edit: Edit,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const [group, count] of await groupsIn(edit.scope)) {
    // An override comes back after its client, whose mark a dry run has not taken off.
    const isUnmarked = isRestored && !edit.event && isDryRun();
    const identity = isUnmarked ? withoutMarks(group.identity) : group.identity;
    const fate = fateOf(edit, { ...group, identity });
    if (fate === 'kept') {
      const names = await leftWithoutRegion(edit, group);
      const outcome = 'unable to refresh until the region is allowed again';
      const examples = examplesOf(actor, group, names);
      findings.push({ ...connections, effect: 'breaks', outcome, count: names.length, examples });
      continue;
    }
    const rows = await db().oauthConnection.findMany({
      where: { ...group, ...ordinaryRows },
      ...{ select: { name: true }, orderBy: { name: 'asc' }, take: maxExamples },
    });
    const examples = examplesOf(
      actor,
      group,
      rows.map(({ name }) => name),
    );
    findings.push({ ...connections, ...wordingOf(fate, edit), count, examples });
  }
  return findings;
}

function secretFinding(client: string, site: string, noun: string, wording: Wording): Finding {
  const href = `${clientKind.href(client)}/${site ? 'sites' : 'settings'}`;
  const examples = [{ label: site ? `${client}, ${site}` : client, href }];
  return { kind: 'oauth-secret', noun, ...wording, examples };
}

/** The stored secrets that go with a deletion or a revert. */
export async function removedSecrets(client: string, site: string): Promise<Finding[]> {
  const stored = await storedSecrets(secretsId(client, site));
  const outcome = `removed, unless this is undone within ${suspensionDays} days`;
  return secretNames
    .filter((name) => stored[name])
    .map((name) => secretFinding(client, site, secretNouns[name], { effect: 'removes', outcome }));
}

/** The secrets that a site uses before an edit and cannot use after it. */
export async function unusableSecrets(
  edit: Edit,
  client: string,
  site: string,
): Promise<Finding[]> {
  const [before, after] = [edit.before(client, site), edit.after(client, site)];
  if (!before || !after) return [];
  const old = (await findSecrets(client, site, before, edit.before(client, noSite))).states;
  const now = (await findSecrets(client, site, after, edit.after(client, noSite))).states;
  return neededSecrets(after).flatMap((name) => {
    const found = (wording: Wording): Finding =>
      secretFinding(client, site, secretNouns[name], wording);
    if (old[name] === 'set' && (now[name] === 'missing' || now[name] === 'inherited')) {
      return found({ effect: 'removes', outcome: "dropped with the site's client ID" });
    }
    // The shared secret is counted once, and not for each site that inherits it.
    const isCounted = old[name] === 'inherited' && now[name] === 'stale' && !edit.scope.site;
    const wasUsable = old[name] === 'set' || old[name] === 'inherited';
    const isLost = now[name] === 'stale' || now[name] === 'missing';
    return wasUsable && isLost && !isCounted
      ? found({ effect: 'breaks', outcome: 'to be typed again' })
      : [];
  });
}

/** Secrets have no history, so a client ID that is restored meets the secret of a later one. */
export async function secretsLeftBehind(change: ConfigChange<OAuthClient>): Promise<Finding[]> {
  const { name: client, before, after, isRestored } = change;
  if (!isRestored || !before || !after || before.clientId === after.clientId) return [];
  const stored = await storedSecrets(secretsId(client, noSite));
  const outcome = 'left as it was typed for another client ID, and to be typed again';
  return neededSecrets(after)
    .filter(
      (name) =>
        name !== 'password' && (stored[name]?.typedWith ?? after.clientId) !== after.clientId,
    )
    .map((name) => secretFinding(client, noSite, secretNouns[name], { effect: 'breaks', outcome }));
}

/** What a change of the issuer or the regions means for the client itself. */
export function serverImpact({ name, before, after }: ConfigChange<OAuthClient>): Finding[] {
  if (!before || !after) return [];
  const href = `${clientKind.href(name)}/settings`;
  const { issuer, tokenEndpoint } = after;
  const known = before.regionOrigins?.map(originOf) ?? [];
  const regions = after.regionOrigins?.filter((each) => !known.includes(originOf(each))) ?? [];
  const isNewIssuer =
    before.issuer && issuer && !tokenEndpoint?.startsWith(issuer) && before.issuer !== issuer;
  const isLeftBehind = isNewIssuer && tokenEndpoint && tokenEndpoint === before.tokenEndpoint;
  return [
    {
      ...{ kind: 'oauth-secret', effect: 'grants', noun: 'more region' },
      outcome: "may be sent the client's credentials",
      examples: regions.map((label) => ({ label, href })),
    },
    {
      ...{ kind: clientKind.kind, effect: 'breaks', noun: 'token endpoint' },
      outcome: 'left as it was for the former issuer',
      examples: isLeftBehind ? [{ label: tokenEndpoint, href }] : [],
    },
  ];
}
