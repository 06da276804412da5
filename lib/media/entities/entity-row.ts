import type { Rows } from '@/lib/platform/database/db';
import { announce } from '@/lib/platform/transaction';
import { entityName, type Entity, type EntityMedia } from './entity';

export const entityTopic = 'entity';
export const referencesTopic = 'file-references';

export const withMedia = { media: { orderBy: { position: 'asc' } } } as const;

export function toEntity(row: Rows.Entity & { media: Rows.EntityMedia[] }): Entity {
  const { type, id, label, site, version } = row;
  return {
    ...{ type, id, label, site },
    fields: JSON.parse(row.fields) as Entity['fields'],
    media: row.media.map(({ field, mediaId, texts }) => ({
      field,
      mediaId,
      ...(JSON.parse(texts) as Partial<EntityMedia>),
    })),
    version,
    updatedAt: row.updatedAt.toISOString(),
  };
}

/** `article/7`: the part of a name that entities of several sites may have in common. */
export function localName({ type, id }: Pick<Entity, 'type' | 'id'>): string {
  return entityName({ site: null, type, id });
}

export function referencesKey(mediaId: string, site: string | null): string {
  return `${mediaId} ${site ?? ''}`;
}

/** Makes every process forget the entity, also where it hangs on the files that it refers to. */
export function announceEntity(entity: Entity): void {
  for (const name of new Set([entityName(entity), localName(entity)])) announce(entityTopic, name);
  for (const mediaId of new Set(entity.media.map((item) => item.mediaId))) {
    announce(referencesTopic, referencesKey(mediaId, entity.site));
  }
}
