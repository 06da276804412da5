import type { Actor } from '@/lib/access/actor';
import { toAuditEntry } from '@/lib/access/audit';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { addsScript } from '@/lib/images/text/script/script-guard';
import { db } from '@/lib/platform/database/db';
import { BacklotError } from '@/lib/platform/errors';
import type { Style } from './style-schema';

const recentChanges = 50;

/**
 * Without `styles.dynamic_text`, an edit that began before the script was changed cannot be saved or
 * previewed, although its maker touched no script. This gives the refusal that says so.
 */
export async function outdatedScriptRefusal(
  actor: Actor,
  name: string,
  effects: readonly EffectData[],
): Promise<BacklotError | undefined> {
  const rows = await db().auditEntry.findMany({
    where: { kind: 'style', name, before: { not: null } },
    orderBy: { id: 'desc' },
    take: recentChanges,
  });
  const change = rows
    .map(toAuditEntry)
    .find(({ before }) => !addsScript((before as Style).effects, effects));
  if (!change) return undefined;
  const isOwn = change.actor.type === actor.type && change.actor.id === actor.id;
  const cause = isOwn
    ? 'You removed this script from the saved style, or chose another source there.'
    : 'Someone else changed this style’s script since the version that you have.';
  const detail = `${cause} Putting the earlier one back needs the permission styles.dynamic_text.`;
  return new BacklotError('forbidden', 'forbidden', detail, { extra: { scriptChanged: true } });
}
