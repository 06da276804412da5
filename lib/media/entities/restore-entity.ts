import { can, canChangeSite, requireChangeSite, requirePermission } from '@/lib/access/actor';
import type { AuditEntry } from '@/lib/access/audit';
import { align } from '@/lib/config/history/align';
import type { Restorer } from '@/lib/config/history/restorers';
import { notFound } from '@/lib/platform/errors';
import { readEntityName, type Entity, type EntityMedia } from './entity';
import { findEntity } from './find-entity';
import { deleteEntity, documentOf, restoreEntity } from './save-entity';

/** The entry for losing a deleted file holds neither the label nor the fields. */
type Recorded = Pick<Entity, 'site' | 'media'> &
  Partial<Pick<Entity, 'label' | 'fields'>> & { serial?: number };

/** The entry is named for the site that had the entity after the change, which may have been a move. */
async function findRecorded({ name, before }: AuditEntry): Promise<Entity | undefined> {
  const key = readEntityName(name);
  const { site = key.site } = (before ?? {}) as Partial<Recorded>;
  return (await findEntity(key)) ?? (await findEntity({ ...key, site }));
}

function describeMedia(before: EntityMedia[], after: EntityMedia[]): string[] {
  const pairs = align(before, after);
  const kept = new Set(pairs.values());
  return [
    ...after.flatMap(({ field }, index) => (kept.has(index) ? [] : `Added a file to ${field}`)),
    ...before.flatMap((item, index) => {
      const now = after[pairs.get(index) ?? -1];
      if (!now) return `Removed a file from ${item.field}`;
      const isSame = JSON.stringify(now) === JSON.stringify(item);
      return isSame ? [] : `Changed the texts of a file in ${item.field}`;
    }),
  ];
}

export const entityRestorer: Restorer = {
  history: {
    atomic: /^fields\.[^.]+$/,
    fieldLabel: ([field, name]) =>
      field === 'serial' ? null : field === 'fields' ? name : undefined,
    describeField: (path, before, after) =>
      path.join() === 'media'
        ? describeMedia(before as EntityMedia[], after as EntityMedia[])
        : undefined,
  },

  offersUndo: (actor, { site, before, after }) =>
    can(actor, restoreEntity.permission) &&
    canChangeSite(actor, site) &&
    ((before ?? after) as Recorded).label !== undefined,

  async current(actor, entry) {
    requirePermission(actor, restoreEntity.permission);
    const entity = await findRecorded(entry);
    if (entity) requireChangeSite(actor, entity.site);
    return entity ? documentOf(entity) : null;
  },

  async restore(actor, entry, values) {
    const { type, id } = readEntityName(entry.name);
    const { site, media, serial, ...recorded } = values as Recorded;
    const current = await findRecorded(entry);
    const { label = current?.label, fields = current?.fields } = recorded;
    if (label === undefined) throw notFound('entity', entry.name);
    const input = { type, id, label, site, fields, media, serial, from: current?.site };
    return (await restoreEntity(actor, input)).entity;
  },

  async remove(actor, entry) {
    await deleteEntity(actor, readEntityName(entry.name));
  },
};
