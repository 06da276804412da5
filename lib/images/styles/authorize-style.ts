import { can, canUseSite, requirePermission, type Actor } from '@/lib/access/actor';
import { allPermissions } from '@/lib/access/permissions';
import { findReferrers } from '@/lib/config/usages';
import { authorizeEffects, fieldsOfKind } from '@/lib/images/effects/effect-data';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { variablesNamedIn } from '@/lib/images/effects/field-schemas';
import type { Subject } from '@/lib/images/scene';
import { addsScript } from '@/lib/images/text/script/script-guard';
import { entityName, readEntityName } from '@/lib/media/entities/entity';
import { getEntity } from '@/lib/media/entities/read-entities';
import { readMedia, requireUseUri } from '@/lib/media/file-access';
import { isOwnAsset } from '@/lib/media/file-url';
import { findFileByUri } from '@/lib/media/find-file';
import { parseUri, tryParseUri } from '@/lib/media/uri';
import { isPrivateUri } from '@/lib/media/wrappers/registry';
import { isUploadScheme } from '@/lib/media/wrappers/stored';
import { forbidden } from '@/lib/platform/errors';
import { readsValues } from '@/lib/realms/read-layers';
import { valueIn } from '@/lib/realms/schemas';
import type { RealmContext } from '@/lib/realms/stack';
import { realmState, siteOfLayer } from '@/lib/realms/state';
import { layersHolding } from '@/lib/realms/stored-layers';
import { outdatedScriptRefusal } from './changed-script';

/** The kinds of field in which `[var:name]` is replaced. */
export const takeVariables = ['file', 'font', 'color', 'text', 'code'] as const;

/** As for an original: a folder or a source holds more than the library lists. */
async function requireSampleAccess(actor: Actor, uri: string): Promise<void> {
  await requireUseUri(actor, uri);
  if (isOwnAsset(uri)) return;
  const isInLibrary = isUploadScheme(parseUri(uri).scheme) || (await findFileByUri(uri));
  requirePermission(actor, isInLibrary ? readMedia : 'media.manage');
}

/**
 * Refuses an actor who may not see a file or entity, and so may not see it through a style either.
 * An entity asked for as `type/id` comes back under its whole name, so that a URL keeps meaning it.
 */
export async function requireSubjectAccess(
  actor: Actor,
  subject: Subject,
  context: RealmContext,
): Promise<Subject> {
  if (subject.uri !== null) await requireSampleAccess(actor, subject.uri);
  if (subject.uri !== null || !subject.entity) return subject;
  const { site, ...key } = readEntityName(subject.entity);
  const entity = await getEntity(actor, { ...key, site: site ?? context.site });
  return { uri: null, entity: entityName(entity) };
}

function filesOf(effects: readonly EffectData[]): string[] {
  return effects.flatMap((data) => fieldsOfKind(data, 'file', 'font')).map(({ value }) => value);
}

/** A script that reads a variable need not show it, so only a token counts. */
function isDrawn(variable: string): boolean {
  return findReferrers({ kind: 'variable', name: variable }).some(({ kind, entry }) =>
    kind
      .references?.(entry.data, entry.name)
      .some(({ kind, name, fixed }) => kind === 'variable' && name === variable && !fixed),
  );
}

/** Drawing a variable is reading it. One that a saved style draws already is there for all to see. */
function requireVariableAccess(actor: Actor, effects: readonly EffectData[]): void {
  if (can(actor, readsValues)) return;
  const fields = effects.flatMap((data) => fieldsOfKind(data, ...takeVariables));
  const unseen = [...new Set(variablesNamedIn(fields.map(({ value }) => value)))].find(
    (name) => realmState().variables.has(name) && !isDrawn(name),
  );
  if (unseen) throw forbidden(`Drawing [var:${unseen}] needs the permission variables.read.`);
}

/** Whether a variable of the type `file` names a private file anywhere in the actor's sites. */
function holdsPrivateFile(actor: Actor, name: string): boolean {
  const variable = realmState().variables.get(name);
  if (variable?.type !== 'file') return false;
  const layers = layersHolding(name).filter((layer) => canUseSite(actor, siteOfLayer(layer.name)));
  return [variable.default, ...layers.map(({ data }) => valueIn(data.values, name))].some(
    (value) => typeof value === 'string' && tryParseUri(value) && isPrivateUri(value),
  );
}

/** What a save and a preview both check: each effect's own rule, and what is newly drawn in. */
export async function authorizeStyleChange(
  actor: Actor,
  style: string,
  before: readonly EffectData[],
  after: readonly EffectData[],
): Promise<void> {
  if (!can(actor, 'styles.dynamic_text') && addsScript(before, after)) {
    const refusal = await outdatedScriptRefusal(actor, style, after);
    if (refusal) throw refusal;
  }
  const holds = (name: string) => allPermissions.some((each) => each === name && can(actor, each));
  authorizeEffects({ before, after, can: holds });
  requireVariableAccess(actor, after);
  const known = filesOf(before);
  const added = filesOf(after).filter((value) => !known.includes(value));
  for (const uri of added.filter(tryParseUri)) await requireUseUri(actor, uri);
  if (variablesNamedIn(added).some((name) => holdsPrivateFile(actor, name))) {
    requirePermission(actor, 'media.private');
  }
}
