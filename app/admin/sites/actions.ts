'use server';

import { action } from '@/lib/http/action';
import { setMembership } from '@/lib/realms/members';

export const setMembershipAction = action(setMembership);
