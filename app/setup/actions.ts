'use server';

import { completeSetup } from '@/lib/access/first-administrator';
import { publicAction } from '@/lib/http/action';

export const completeSetupAction = publicAction(completeSetup);
