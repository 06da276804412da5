'use server';

import { deleteRole, saveRole } from '@/lib/access/roles';
import { action } from '@/lib/http/action';

export const saveRoleAction = action(saveRole);
export const deleteRoleAction = action(deleteRole);
