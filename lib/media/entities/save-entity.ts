import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { requireChangeSite, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { recordAudit } from '@/lib/access/record-audit';
import { requireFresh } from '@/lib/access/stale-edit';
import { requireUseFile, siteForNew } from '@/lib/media/file-access';
import { siteName } from '@/lib/media/file-schema';
import { findFileById } from '@/lib/media/find-file';
import { mergeTranslations, withoutBlanks } from '@/lib/media/merge-texts';
import { searchText } from '@/lib/media/search-text';
import { db } from '@/lib/platform/database/db';
import { isDryRun } from '@/lib/platform/dry-run';
import { BacklotError, invalid, notFound } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import { entityName, type Entity, type EntityKey, type EntityMedia } from './entity';
import { announceEntity, toEntity, withMedia } from './entity-row';
import { entityAddress, entityBody, entityKey } from './entity-schema';
import { findEntity } from './find-entity';
import { ownEntity, usableEntity } from './locate-entity';

type Document = Pick<Entity, 'label' | 'site' | 'fields' | 'media'>;

export function documentOf({ label, site, fields, media }: Document): Document {
  return { label, site, fields, media };
}

function tidy({ field, mediaId, translations: given = {}, ...texts }: EntityMedia): EntityMedia {
  const translations = mergeTranslations({}, given);
  const isTranslated = Object.keys(translations).length > 0;
  return { field, mediaId, ...withoutBlanks(texts), ...(isTranslated && { translations }) };
}

async function requireFiles(actor: Actor, after: Document, before?: Entity): Promise<void> {
  for (const [index, { mediaId }] of after.media.entries()) {
    const path = `media.${index}.mediaId`;
    const file = await findFileById(mediaId);
    if (!file) throw invalid(path, `There is no file with the id "${mediaId}".`);
    // Someone who may not see a private file can still edit the entity around it.
    if (!before?.media.some((item) => item.mediaId === mediaId)) requireUseFile(actor, file);
    if (after.site !== null && file.site !== null && file.site !== after.site) {
      throw invalid(path, `This file belongs to another site than "${after.site}".`);
    }
  }
}

const saveInput = entityBody.extend({
  ...entityKey.shape,
  /** The site that has the entity now, so that a `site` which differs moves it. */
  from: siteName,
  /** The version that the edit started from; null if it must be new; absent to overwrite. */
  version: z.number().nullish(),
});

type Saved = { entity: Entity; created: boolean };

export const saveEntity = guarded({
  permission: 'media.manage',
  input: saveInput,
  run: (actor, input): Promise<Saved> => transaction(() => save(actor, input)),
});

/** As `saveEntity`, under another name in the audit log. A deleted one takes its `serial` again. */
export const restoreEntity = guarded({
  permission: 'media.manage',
  input: saveInput.extend({ serial: z.number().optional() }),
  run: (actor, input): Promise<Saved> => transaction(() => save(actor, input, 'restored')),
});

function nameTaken({ type, id }: EntityKey, path: 'id' | 'site'): BacklotError {
  const message = `Another ${type} ${path === 'site' ? 'there ' : ''}has the id "${id}".`;
  const errors = [{ path, message }];
  return new BacklotError(path === 'id' ? 'stale' : 'conflict', 'name_taken', message, { errors });
}

async function save(
  actor: Actor,
  input: z.output<typeof saveInput> & { serial?: number },
  action?: 'restored',
): Promise<Saved> {
  const { type, id, label, fields, from = input.site, site: to = from } = input;
  const before = await ownEntity(actor, { type, id, site: from });
  if (before) requireChangeSite(actor, before.site);
  if (before && input.version === null) throw nameTaken(before, 'id');
  requireFresh('this entity', input.version ?? undefined, before?.version);

  const staysPut = before && (to === undefined || to === before.site);
  const site = staysPut ? before.site : siteForNew(actor, to);
  if (!staysPut && (await findEntity({ type, id, site })))
    throw nameTaken({ type, id, site }, 'site');
  const after = { label, site, fields, media: input.media.map(tidy) };
  await requireFiles(actor, after, before);
  if (before && isDeepStrictEqual(documentOf(before), after)) {
    return { entity: before, created: false };
  }

  const entity = isDryRun()
    ? { type, id, ...after, version: 0, updatedAt: '' }
    : await writeEntity({ type, id, ...after }, before, input.serial);
  if (before) announceEntity(before);
  announceEntity(entity);
  await recordAudit(actor, {
    ...{ kind: 'entity', name: entityName(entity), site, after },
    action: action ?? (before ? 'updated' : 'created'),
    before: before && documentOf(before),
  });
  return { entity, created: !before };
}

async function serialOf({ type, id, site }: EntityKey): Promise<{ serial: number }> {
  return db().entity.findFirstOrThrow({ where: { type, id, site }, select: { serial: true } });
}

async function writeEntity(
  entity: Document & EntityKey,
  before?: Entity,
  formerSerial?: number,
): Promise<Entity> {
  const { type, id, label, site } = entity;
  const search = searchText([label, type, id]);
  const columns = { type, id, label, site, search, fields: JSON.stringify(entity.fields) };
  const createMany = {
    data: entity.media.map(({ field, mediaId, ...texts }, position) => ({
      ...{ field, mediaId, position },
      texts: JSON.stringify(texts),
    })),
  };
  if (!before) {
    // Each version of an earlier entity of this name left an entry, so a form that is still open
    // on one of those cannot take the new entity for it.
    const where = { kind: 'entity', name: entityName(entity) };
    const version = (await db().auditEntry.count({ where })) + 1;
    // The order of arrival decides whose caption a file gets.
    const isFree =
      formerSerial && (await db().entity.count({ where: { serial: formerSerial } })) === 0;
    const serial = isFree ? formerSerial : undefined;
    const data = { ...columns, serial, version, media: { createMany } };
    return toEntity(await db().entity.create({ data, include: withMedia }));
  }
  const where = await serialOf(before);
  const lists = { media: { deleteMany: {}, createMany }, lost: { deleteMany: {} } };
  const data = { ...columns, ...lists, version: { increment: 1 } };
  return toEntity(await db().entity.update({ where, data, include: withMedia }));
}

async function removeEntity(serial: number): Promise<void> {
  await db().entityMedia.deleteMany({ where: { entitySerial: serial } });
  await db().lostMedia.deleteMany({ where: { entitySerial: serial } });
  await db().entity.delete({ where: { serial } });
}

export const deleteEntity = guarded({
  permission: 'media.manage',
  input: entityAddress.extend({ version: z.number().optional() }),
  run: (actor, input): Promise<void> =>
    transaction(async () => {
      const entity = await usableEntity(actor, input);
      const { site } = entity;
      // A site's deletion, sent twice, must not take the shared entity of that name.
      if (input.site && site === null)
        throw notFound('entity', entityName({ ...entity, site: input.site }));
      requireChangeSite(actor, site);
      requireFresh('this entity', input.version, entity.version);
      const { serial } = await serialOf(entity);
      if (!isDryRun()) await removeEntity(serial);
      announceEntity(entity);
      const [name, before] = [entityName(entity), { ...documentOf(entity), serial }];
      await recordAudit(actor, { action: 'deleted', kind: 'entity', name, site, before });
    }),
});
