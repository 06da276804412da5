import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { requireChangeSite, type Actor } from '@/lib/access/actor';
import { recordAudit } from '@/lib/access/audit';
import { guarded } from '@/lib/access/guarded';
import { requireFresh } from '@/lib/access/stale-edit';
import { requireUseFile, siteForNew } from '@/lib/media/file-access';
import { findFileById } from '@/lib/media/find-file';
import { mergeTranslations, withoutBlanks } from '@/lib/media/merge-texts';
import { searchText } from '@/lib/media/search-text';
import { db } from '@/lib/platform/database/db';
import { BacklotError, invalid, notFound } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import type { Entity, EntityMedia } from './entity';
import { announceEntity, entityName, toEntity, withMedia } from './entity-row';
import { entityBody, entityKey } from './entity-schema';
import { findEntity } from './find-entity';

type Document = Pick<Entity, 'label' | 'site' | 'fields' | 'media'>;

function documentOf({ label, site, fields, media }: Document): Document {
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

export const saveEntity = guarded({
  permission: 'media.manage',
  input: entityBody.extend({
    ...entityKey.shape,
    /** The version that the edit started from; null if it must be new; absent to overwrite. */
    version: z.number().nullish(),
  }),
  run: (actor, input): Promise<{ entity: Entity; created: boolean }> =>
    transaction(async () => {
      const { type, id, label, fields } = input;
      const before = await findEntity(type, id);
      if (before) requireChangeSite(actor, before.site);
      if (before && input.version === null) {
        const message = `Another ${type} has the id "${id}".`;
        throw new BacklotError('stale', 'name_taken', message, {
          errors: [{ path: 'id', message }],
        });
      }
      requireFresh('this entity', input.version ?? undefined, before?.version);

      const staysPut = before && (input.site === undefined || input.site === before.site);
      const site = staysPut ? before.site : siteForNew(actor, input.site);
      const after = { label, site, fields, media: input.media.map(tidy) };
      await requireFiles(actor, after, before);
      if (before && isDeepStrictEqual(documentOf(before), after)) {
        return { entity: before, created: false };
      }

      const entity = await writeEntity(type, id, after);
      if (before) announceEntity(before);
      announceEntity(entity);
      await recordAudit(actor, {
        ...{ kind: 'entity', name: entityName(entity), site, after },
        action: before ? 'updated' : 'created',
        before: before && documentOf(before),
      });
      return { entity, created: !before };
    }),
});

async function writeEntity(type: string, id: string, document: Document): Promise<Entity> {
  const { label, site } = document;
  const search = searchText([label, type, id]);
  const columns = { label, site, search, fields: JSON.stringify(document.fields) };
  const data = document.media.map(({ field, mediaId, ...texts }, position) => ({
    ...{ field, mediaId, position },
    texts: JSON.stringify(texts),
  }));
  const row = await db().entity.upsert({
    where: { type_id: { type, id } },
    create: { ...columns, type, id, media: { createMany: { data } } },
    update: {
      ...columns,
      version: { increment: 1 },
      media: { deleteMany: {}, createMany: { data } },
    },
    include: withMedia,
  });
  return toEntity(row);
}

export const deleteEntity = guarded({
  permission: 'media.manage',
  input: z.object({ type: z.string(), id: z.string(), version: z.number().optional() }),
  run: (actor, input): Promise<void> =>
    transaction(async () => {
      const entity = await findEntity(input.type, input.id);
      if (!entity) throw notFound('entity', entityName(input));
      const { type, id, site } = entity;
      requireChangeSite(actor, site);
      requireFresh('this entity', input.version, entity.version);
      await db().entityMedia.deleteMany({ where: { entity: { type, id } } });
      await db().entity.delete({ where: { type_id: { type, id } } });
      announceEntity(entity);
      const [name, before] = [entityName(entity), documentOf(entity)];
      await recordAudit(actor, { action: 'deleted', kind: 'entity', name, site, before });
    }),
});
