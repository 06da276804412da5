import type { Rows } from '@/lib/platform/database/db';
import { announce } from '@/lib/platform/transaction';
import type { Entity, EntityMedia } from './entity';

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

export function entityName({ type, id }: Pick<Entity, 'type' | 'id'>): string {
  return `${type}/${id}`;
}

export function referencesKey(mediaId: string, site: string | null): string {
  return `${mediaId} ${site ?? ''}`;
}

/** Makes every process forget the entity, also where it hangs on the files that it refers to. */
export function announceEntity(entity: Entity): void {
  announce(entityTopic, entityName(entity));
  for (const mediaId of new Set(entity.media.map((item) => item.mediaId))) {
    announce(referencesTopic, referencesKey(mediaId, entity.site));
  }
}
