'use server';

import { action } from '@/lib/http/action';
import { changeLayer, saveLayer } from '@/lib/realms/write-layers';

export const changeLayerAction = action(changeLayer);
export const saveLayerAction = action(saveLayer);
