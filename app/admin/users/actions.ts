'use server';

import { createUser, deleteUser, updateUser } from '@/lib/access/users';
import { action } from '@/lib/http/action';

export const createUserAction = action(createUser);
export const updateUserAction = action(updateUser);
export const deleteUserAction = action(deleteUser);
