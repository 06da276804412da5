'use server';

import { action } from '@/lib/http/action';
import { cancelJob, retryJob } from '@/lib/runtime/jobs';

export const retryJobAction = action(retryJob);
export const cancelJobAction = action(cancelJob);
