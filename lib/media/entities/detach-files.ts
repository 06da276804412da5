import type { Actor } from '@/lib/access/actor';
import { recordAudit, type AuditEvent } from '@/lib/access/audit';
import { db } from '@/lib/platform/database/db';
import type { Entity } from './entity';
import { announceEntity, localName, toEntity, withMedia } from './entity-row';

function lossOf(entity: Entity, ids: string[]): AuditEvent {
  const { site, media } = entity;
  return {
    ...{ action: 'updated', kind: 'entity', name: localName(entity), site },
    before: { site, media },
    after: { site, media: media.filter(({ mediaId }) => !ids.includes(mediaId)) },
  };
}

/** Takes files out of every entity, in the transaction that deletes them. */
export async function detachFiles(actor: Actor, ids: string[]): Promise<void> {
  const uses = { mediaId: { in: ids } };
  for (;;) {
    const batch = await db().entityMedia.findMany({ where: uses, take: 200 });
    if (batch.length === 0) return;
    const serials = { in: batch.map(({ entitySerial }) => entitySerial) };
    const rows = await db().entity.findMany({ where: { serial: serials }, include: withMedia });
    const entities = rows.map(toEntity);
    entities.forEach(announceEntity);
    await recordAudit(actor, ...entities.map((entity) => lossOf(entity, ids)));
    await db().entity.updateMany({
      where: { serial: serials },
      data: { version: { increment: 1 } },
    });
    await db().entityMedia.deleteMany({ where: { ...uses, entitySerial: serials } });
  }
}
