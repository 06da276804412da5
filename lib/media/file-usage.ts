import { z } from 'zod';
import { canUseSite } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { allKinds } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';
import { toUsage, type Referrer, type Usage } from '@/lib/config/usages';
import { db } from '@/lib/platform/database/db';
import { entityHref } from './entities/entity';
import { readMedia, usableFile } from './file-access';
import { fileIds } from './file-schema';
import { canonicalUri } from './wrappers/registry';

const maxEntities = 50;

/** Not `findReferrers`: a style may spell a URI in another way than the library does. */
function configurationUsing(uris: Set<string>): Referrer[] {
  return allKinds().flatMap((kind) =>
    [...snapshot(kind).values()]
      .filter(({ name, data }) =>
        kind
          .references?.(data, name)
          .some((each) => each.kind === 'file' && uris.has(canonicalUri(each.name) ?? '')),
      )
      .map((entry) => ({ kind, entry })),
  );
}

/** Where any of the files is used: in configuration, then in entities. `more` counts the rest. */
export const listFileUsage = guarded({
  permission: readMedia,
  input: z.object({ ids: fileIds }),
  async run(actor, { ids }): Promise<{ items: Usage[]; more: number }> {
    const files = await Promise.all(ids.map((id) => usableFile(actor, id)));
    const referrers = configurationUsing(new Set(files.map(({ file }) => file.uri)));
    const uses = await db().entityMedia.groupBy({
      by: ['entitySerial'],
      where: { mediaId: { in: ids } },
      orderBy: { entitySerial: 'asc' },
    });
    const shown = uses.slice(0, maxEntities).map(({ entitySerial }) => entitySerial);
    const entities = await db().entity.findMany({
      where: { serial: { in: shown } },
      select: { type: true, id: true, label: true, site: true },
      orderBy: { serial: 'asc' },
    });
    const items = [
      ...referrers.map((referrer) => toUsage(actor, referrer)),
      ...entities.map((entity) =>
        canUseSite(actor, entity.site)
          ? { noun: entity.type, label: entity.label, href: entityHref(entity) }
          : { noun: 'entity', label: 'outside your access', href: null },
      ),
    ];
    return { items, more: uses.length - shown.length };
  },
});
