import { recordAudit, recordFollowUps } from '@/lib/access/record-audit';
import { isDryRun } from '@/lib/platform/dry-run';
import { invalidFields } from '@/lib/platform/errors';
import { reportImpact } from '@/lib/platform/impact';
import { assessChange } from './impact';
import type { ConfigChange, ConfigKind } from './kind';
import { siteOf } from './read-config';
import { findKind } from './registry';
import { snapshot } from './snapshot';
import { writeRow } from './stored-rows';

function requireTargets<Doc>(kind: ConfigKind<Doc>, name: string, data: Doc): void {
  const errors = (kind.references?.(data, name) ?? []).flatMap((reference) => {
    const target = reference.optional ? undefined : findKind(reference.kind);
    if (!target || snapshot(target).has(reference.name)) return [];
    const message = `There is no ${target.noun} "${reference.name}".`;
    return [{ path: reference.path ?? '', message }];
  });
  if (errors.length > 0) throw invalidFields(errors);
}

export type ConfigAction = 'created' | 'updated' | 'restored' | 'reverted' | 'deleted';

/**
 * The one way that configuration changes: the kind's checks, the impact, the write, the history
 * entry, and what follows from it. The caller has opened a transaction or a dry run and checked
 * access, or is following up a change that it has.
 */
export async function applyChange<Doc>(
  kind: ConfigKind<Doc>,
  action: ConfigAction,
  given: ConfigChange<Doc>,
  followUp?: () => Promise<void>,
): Promise<void> {
  const change = { ...given, isRestored: action === 'restored' };
  const { actor, name, before, after } = change;
  // Asked first: the answer may depend on configuration that this change removes.
  const site = kind.auditSiteOf?.(name) ?? siteOf(kind, name);
  await kind.check?.(change);
  if (after !== null) requireTargets(kind, name, after);
  await reportImpact(() => assessChange(kind, change));
  const stored = after === null || action === 'reverted' ? null : JSON.stringify(after);
  await writeRow(kind.kind, name, stored, actor.label);
  await recordAudit(actor, { action, kind: kind.kind, name, site, before, after });
  await recordFollowUps(async () => {
    await followUp?.();
    await kind.cascade?.(change);
    if (!isDryRun()) await kind.afterWrite?.(change);
  });
}
