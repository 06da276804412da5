'use server';

import { changePassword } from '@/lib/access/sign-in';
import { action } from '@/lib/http/action';

// The cookie that came with the request is void afterwards, so a refresh would end at sign-in.
export const changePasswordAction = action(changePassword, { refresh: false });
