import { findFileById } from '@/lib/media/find-file';
import { db } from '@/lib/platform/database/db';
import { remembered } from '@/lib/platform/remembered';
import { machineName } from '@/lib/platform/schemas';
import {
  entityName,
  readEntityName,
  type Entity,
  type EntityKey,
  type MediaReference,
} from './entity';
import {
  entityTopic,
  localName,
  referencesKey,
  referencesTopic,
  toEntity,
  withMedia,
} from './entity-row';
import { entityKey } from './entity-schema';

/** A logo may be on every page of a site; captions and scripts see only the first of those. */
const maxReferringEntities = 50;

const wholeKey = entityKey.extend({ site: machineName.nullable() });

const byName = remembered({
  topic: entityTopic,
  max: 5000,
  async load(name): Promise<Entity | undefined> {
    const row = await db().entity.findFirst({ where: readEntityName(name), include: withMedia });
    return row ? toEntity(row) : undefined;
  },
});

const sitesByLocalName = remembered({
  topic: entityTopic,
  name: 'entitySites',
  max: 5000,
  async load(name): Promise<(string | null)[]> {
    const { type, id } = readEntityName(name);
    const rows = await db().entity.findMany({ where: { type, id }, select: { site: true } });
    return rows.map(({ site }) => site);
  },
});

/** From memory and without any check of access. */
export async function findEntity(key: EntityKey): Promise<Entity | undefined> {
  const { data } = wholeKey.safeParse(key);
  return data && byName(entityName(data));
}

/** The sites that have an entity of this type and id; null stands for a shared one. */
export async function sitesWith(key: Pick<Entity, 'type' | 'id'>): Promise<(string | null)[]> {
  const { data } = entityKey.safeParse(key);
  return data ? sitesByLocalName(localName(data)) : [];
}

const byFileAndSite = remembered({
  topic: referencesTopic,
  max: 20_000,
  async load(key): Promise<MediaReference[]> {
    const [mediaId = '', site] = key.split(' ');
    // Starting from the file's uses keeps this off the rest of the entities.
    const uses = await db().entityMedia.findMany({
      where: { mediaId, entity: { site: site || null } },
      orderBy: { entitySerial: 'asc' },
      take: maxReferringEntities,
      include: { entity: { include: withMedia } },
    });
    const rows = new Map(uses.map(({ entity }) => [entity.serial, entity]));
    return [...rows.values()]
      .map(toEntity)
      .flatMap((entity) =>
        entity.media.filter((item) => item.mediaId === mediaId).map((item) => ({ entity, item })),
      );
  },
});

/**
 * The entity fields that refer to a file, from memory: those of the site first, then shared ones,
 * each oldest first. `site` is the context's; a file that belongs to a site always has its own.
 * So one site's entity never captions a shared file for another site.
 */
export async function referencesTo(fileId: string, site?: string): Promise<MediaReference[]> {
  const file = await findFileById(fileId);
  if (!file) return [];
  const own = file.site ?? site;
  const shared = await byFileAndSite(referencesKey(fileId, null));
  return own ? [...(await byFileAndSite(referencesKey(fileId, own))), ...shared] : shared;
}
