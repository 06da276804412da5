import { z } from 'zod';
import { requireUseSite, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { readMedia } from '@/lib/media/file-access';
import { searchWords } from '@/lib/media/search-text';
import { db, type Prisma } from '@/lib/platform/database/db';
import { machineName, pageQuery, toPage, type Page } from '@/lib/platform/schemas';
import type { Entity } from './entity';
import { toEntity, withMedia } from './entity-row';
import { entityAddress } from './entity-schema';
import { usableEntity } from './locate-entity';

export function entitiesInScope(actor: Actor): Prisma.EntityWhereInput {
  return actor.sites ? { OR: [{ site: { in: [...actor.sites] } }, { site: null }] } : {};
}

export const getEntity = guarded({
  permission: readMedia,
  input: entityAddress,
  run: usableEntity,
});

export const entityQuery = pageQuery.extend({
  cursor: z
    .string()
    .regex(/^\d{0,9}$/, 'Must be the nextCursor of an earlier page.')
    .optional(),
  q: z.string().max(200).optional().describe('Words to find in labels and ids.'),
  type: machineName.optional(),
  site: machineName.optional().describe("That site's entities, and shared ones."),
  mediaId: z
    .string()
    .regex(/^[\w-]{1,64}$/, 'Must be the id of a file.')
    .optional()
    .describe('Only entities that use this file.'),
});

/** Newest first. */
export const listEntities = guarded({
  permission: readMedia,
  input: entityQuery,
  async run(actor, { cursor, limit, q = '', type, site, mediaId }): Promise<Page<Entity>> {
    if (site) requireUseSite(actor, site);
    const rows = await db().entity.findMany({
      where: {
        type,
        AND: [
          site ? { OR: [{ site }, { site: null }] } : entitiesInScope(actor),
          cursor ? { serial: { lt: Number(cursor) } } : {},
          mediaId ? { media: { some: { mediaId } } } : {},
          ...searchWords(q).map((word) => ({ search: { contains: word } })),
        ],
      },
      include: withMedia,
      orderBy: { serial: 'desc' },
      take: limit + 1,
    });
    const { items, nextCursor } = toPage(rows, limit, ({ serial }) => String(serial));
    return { items: items.map(toEntity), nextCursor };
  },
});

export const listEntityTypes = guarded({
  permission: readMedia,
  input: z.void(),
  async run(actor): Promise<string[]> {
    const where = entitiesInScope(actor);
    const groups = await db().entity.groupBy({ by: ['type'], where, orderBy: { type: 'asc' } });
    return groups.map(({ type }) => type);
  },
});
