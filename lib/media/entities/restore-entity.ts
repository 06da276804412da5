import { can, canChangeSite } from '@/lib/access/actor';
import type { Restorer } from '@/lib/config/restorers';
import { notFound } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import { readEntityName, type Entity } from './entity';
import { findEntity } from './find-entity';
import { restoreEntity } from './save-entity';

/** The entry for losing a deleted file holds neither the label nor the fields. */
type Recorded = Pick<Entity, 'site' | 'media'> & Partial<Pick<Entity, 'label' | 'fields'>>;

export const entityRestorer: Restorer = {
  effect:
    'The whole entity is saved as it stood before this change. Later changes stay in the audit log.',

  offersUndo: (actor, { site, before }) =>
    can(actor, restoreEntity.permission) &&
    canChangeSite(actor, site) &&
    (before as Recorded).label !== undefined,

  restore: (actor, { name }, values) =>
    transaction(async () => {
      const { type, id, site: from } = readEntityName(name);
      const { site, media, ...recorded } = values as Recorded;
      // The entry is named for the site that had the entity after the change, which may have been a move.
      const current =
        (await findEntity({ type, id, site: from })) ?? (await findEntity({ type, id, site }));
      const { label = current?.label, fields = current?.fields } = recorded;
      if (label === undefined) throw notFound('entity', name);
      const input = { type, id, label, site, fields, media, from: current?.site };
      return (await restoreEntity(actor, input)).entity;
    }),
};
