import { db } from '@/lib/platform/database/db';
import { announceEntity, toEntity, withMedia } from './entity-row';

/** Takes files out of every entity, in the transaction that deletes them. */
export async function detachFiles(ids: string[]): Promise<void> {
  const uses = { mediaId: { in: ids } };
  for (;;) {
    const batch = await db().entityMedia.findMany({ where: uses, take: 200 });
    if (batch.length === 0) return;
    const serials = { in: batch.map(({ entitySerial }) => entitySerial) };
    const rows = await db().entity.findMany({ where: { serial: serials }, include: withMedia });
    for (const row of rows) announceEntity(toEntity(row));
    await db().entity.updateMany({
      where: { serial: serials },
      data: { version: { increment: 1 } },
    });
    await db().entityMedia.deleteMany({ where: { ...uses, entitySerial: serials } });
  }
}
