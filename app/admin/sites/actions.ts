'use server';

import { createUser } from '@/lib/access/users';
import { action } from '@/lib/http/action';
import { setMembership } from '@/lib/realms/members';

export const createMemberAction = action(createUser);
export const setMembershipAction = action(setMembership);
