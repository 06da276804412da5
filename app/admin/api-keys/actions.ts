'use server';

import { createApiKey, revokeApiKey } from '@/lib/access/api-keys';
import { action } from '@/lib/http/action';

export const createApiKeyAction = action(createApiKey);
export const revokeApiKeyAction = action(revokeApiKey);
