'use server';

import { action } from '@/lib/http/action';
import { deleteEntity, saveEntity } from '@/lib/media/entities/save-entity';

export const saveEntityAction = action(saveEntity);
export const moveEntityAction = action(saveEntity, { refresh: false });
export const deleteEntityAction = action(deleteEntity, { refresh: false });
