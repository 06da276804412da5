import { can, requirePermission, requireUseSite, type Actor } from '@/lib/access/actor';
import { allPermissions } from '@/lib/access/permissions';
import { authorizeEffects, fieldsOfKind } from '@/lib/images/effects/effect-data';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { requireEntity, type Subject } from '@/lib/images/scene';
import { readMedia, requireUseUri } from '@/lib/media/file-access';
import { tryParseUri } from '@/lib/media/uri';

/** Refuses an actor who may not see a file or entity, and so may not see it through a style either. */
export async function requireSubjectAccess(actor: Actor, subject: Subject): Promise<void> {
  if (subject.uri !== null) return requireUseUri(actor, subject.uri);
  if (!subject.entity) return;
  requirePermission(actor, readMedia);
  requireUseSite(actor, (await requireEntity(subject.entity)).site);
}

function filesOf(effects: readonly EffectData[]): string[] {
  return effects.flatMap((data) => fieldsOfKind(data, 'file', 'font')).map(({ value }) => value);
}

/** What a save and a preview both check: each effect's own rule, and the files newly drawn in. */
export async function authorizeStyleChange(
  actor: Actor,
  before: readonly EffectData[],
  after: readonly EffectData[],
): Promise<void> {
  const holds = (name: string) => allPermissions.some((each) => each === name && can(actor, each));
  authorizeEffects({ before, after, can: holds });
  const known = filesOf(before);
  const added = filesOf(after).filter((uri) => !known.includes(uri) && tryParseUri(uri));
  for (const uri of added) await requireUseUri(actor, uri);
}
