import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { toUsage, type Usage } from '@/lib/config/usages';
import { db } from '@/lib/platform/database/db';
import { entityHref } from './entities/entity';
import { entitiesInScope } from './entities/read-entities';
import { readMedia, usableFile } from './file-access';
import { configurationUsing } from './file-claims';
import { fileIds } from './file-schema';

const maxEntities = 50;

/**
 * Where any of the files is used: in configuration, then in entities. `more` counts the rest. What
 * is outside the actor's access takes one line for each sort, so that it is not even counted.
 */
export const listFileUsage = guarded({
  permission: readMedia,
  input: z.object({ ids: fileIds }),
  async run(actor, { ids }): Promise<{ items: Usage[]; more: number }> {
    const files = await Promise.all(ids.map((id) => usableFile(actor, id)));
    const referrers = configurationUsing(new Set(files.map(({ file }) => file.uri)));
    const usages = referrers.map((referrer) => toUsage(actor, referrer));
    const mediaId = { in: ids };
    const uses = await db().entityMedia.groupBy({
      by: ['entitySerial'],
      where: { mediaId, ...(actor.sites && { entity: entitiesInScope(actor) }) },
      orderBy: { entitySerial: 'asc' },
    });
    const shown = uses.slice(0, maxEntities).map(({ entitySerial }) => entitySerial);
    const entities = await db().entity.findMany({
      where: { serial: { in: shown } },
      select: { type: true, id: true, site: true, label: true },
      orderBy: { serial: 'asc' },
    });
    const elsewhere =
      actor.sites &&
      (await db().entityMedia.findFirst({
        where: { mediaId, entity: { site: { not: null, notIn: [...actor.sites] } } },
      }));
    const hidden = new Set(usages.flatMap(({ noun, href }) => (href ? [] : noun)));
    if (elsewhere) hidden.add('entity');
    const items = [
      ...usages.filter(({ href }) => href),
      ...entities.map((each) => ({ noun: each.type, label: each.label, href: entityHref(each) })),
      ...[...hidden].map((noun) => ({ noun, label: 'outside your access', href: null })),
    ];
    return { items, more: uses.length - shown.length };
  },
});
