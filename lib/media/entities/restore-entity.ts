import { can, canChangeSite } from '@/lib/access/actor';
import type { Restorer } from '@/lib/config/restorers';
import { notFound } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import type { Entity } from './entity';
import { findEntity } from './find-entity';
import { saveEntity } from './save-entity';

/** The entry for losing a deleted file holds neither the label nor the fields. */
type Recorded = Pick<Entity, 'site' | 'media'> & Partial<Pick<Entity, 'label' | 'fields'>>;

export const entityRestorer: Restorer = {
  effect:
    'The whole entity is saved as it stood before this change. Later changes stay in the audit log.',

  offersUndo: (actor, { site, before }) =>
    can(actor, saveEntity.permission) &&
    canChangeSite(actor, site) &&
    (before as Recorded).label !== undefined,

  restore: (actor, { name }, values) =>
    transaction(async () => {
      const [type = '', id = ''] = name.split('/');
      const current = await findEntity(type, id);
      const { site, media, label = current?.label, fields = current?.fields } = values as Recorded;
      if (label === undefined) throw notFound('entity', name);
      return (await saveEntity(actor, { type, id, label, site, fields, media })).entity;
    }),
};
