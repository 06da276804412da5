import { setImmediate } from 'node:timers/promises';
import type { Actor } from '@/lib/access/actor';
import { recordAudit, type AuditEvent } from '@/lib/access/record-audit';
import { db } from '@/lib/platform/database/db';
import { formatCount } from '@/lib/platform/format-count';
import { entityName, type Entity } from './entity';
import { announceEntity, toEntity, withMedia } from './entity-row';
import { entitiesInScope } from './read-entities';

const take = 200;

type Uses = { entitySerial: number }[];

const serialsOf = (uses: Uses) => ({ in: uses.map(({ entitySerial }) => entitySerial) });

async function entitiesOf(uses: Uses): Promise<Entity[]> {
  const where = { serial: serialsOf(uses) };
  const rows = await db().entity.findMany({
    where,
    include: withMedia,
    orderBy: { serial: 'asc' },
  });
  return rows.map(toEntity);
}

/** Runs `change` on the media of the entities that `uses` belong to, as an edit of each. */
async function changeMedia(
  actor: Actor,
  action: 'updated' | 'restored',
  uses: Uses,
  change: () => Promise<unknown>,
): Promise<void> {
  const before = await entitiesOf(uses);
  await change();
  const where = { serial: serialsOf(uses) };
  await db().entity.updateMany({ where, data: { version: { increment: 1 } } });
  const after = await entitiesOf(uses);
  [...before, ...after].forEach(announceEntity);
  const events = after.map(({ site, media, ...entity }, index): AuditEvent => ({
    ...{ action, kind: 'entity', name: entityName({ ...entity, site }), site },
    before: { site, media: before[index]?.media },
    after: { site, media },
  }));
  await recordAudit(actor, ...events);
  // SQLite answers without leaving the thread, so other requests get it between batches.
  await setImmediate();
}

/**
 * Takes files out of every entity, in the transaction that deletes them. The places of those that
 * can be restored are noted.
 */
export async function detachFiles(
  actor: Actor,
  ids: string[],
  restorable: Set<string>,
): Promise<void> {
  const mediaId = { in: ids };
  for (;;) {
    const batch = await db().entityMedia.findMany({ where: { mediaId }, take });
    if (batch.length === 0) return;
    const where = { mediaId, entitySerial: serialsOf(batch) };
    await changeMedia(actor, 'updated', batch, async () => {
      const uses = await db().entityMedia.findMany({ where });
      await db().lostMedia.createMany({ data: uses.filter((use) => restorable.has(use.mediaId)) });
      await db().entityMedia.deleteMany({ where });
    });
  }
}

/** The serials of the entities that use each of the files, by the file's id. */
export async function entitySerialsOf(ids: string[]): Promise<Map<string, number[]>> {
  const where = { mediaId: { in: ids } };
  const uses = await db().entityMedia.groupBy({ by: ['mediaId', 'entitySerial'], where });
  const serials = new Map(ids.map((id): [string, number[]] => [id, []]));
  for (const { mediaId, entitySerial } of uses) serials.get(mediaId)?.push(entitySerial);
  return serials;
}

/** Names the entities that used a deleted file, and that `reattachFile` will leave without it. */
export async function describeUnrejoined(
  actor: Actor,
  { id: mediaId, filename }: { id: string; filename: string },
  usedBy: number[],
): Promise<string[]> {
  const lost = await db().lostMedia.groupBy({ by: ['entitySerial'], where: { mediaId } });
  const rejoining = new Set(lost.map(({ entitySerial }) => entitySerial));
  const others = usedBy.filter((serial) => !rejoining.has(serial));
  const named = await db().entity.findMany({
    where: { serial: { in: others.slice(0, take) }, ...entitiesInScope(actor) },
    orderBy: { serial: 'asc' },
    take: 20,
  });
  const sentences = named.map(
    ({ type, label }) =>
      `${filename} is not back in the ${type} “${label}”, which was saved since.`,
  );
  const rest = formatCount(others.length - named.length, 'other entity', 'other entities');
  if (others.length > named.length) {
    sentences.push(`${filename} is not back in ${rest}, saved or deleted since.`);
  }
  return sentences;
}

/** Puts a restored file back into the entities that nobody has saved since they lost it. */
export async function reattachFile(actor: Actor, mediaId: string): Promise<void> {
  for (;;) {
    const batch = await db().lostMedia.findMany({ where: { mediaId }, take });
    if (batch.length === 0) return;
    const where = { mediaId, entitySerial: serialsOf(batch) };
    await changeMedia(actor, 'restored', batch, async () => {
      await db().entityMedia.createMany({ data: await db().lostMedia.findMany({ where }) });
      await db().lostMedia.deleteMany({ where });
    });
  }
}
