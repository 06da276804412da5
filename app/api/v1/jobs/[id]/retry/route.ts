import { apiRoute } from '@/lib/http/route';
import { retryJob } from '@/lib/runtime/jobs';

export const POST = apiRoute(
  {
    tag: 'Instance',
    summary: 'Start a failed or waiting job now (administrators only)',
    permission: retryJob.permission,
  },
  ({ actor, param }) => retryJob(actor, { id: param('id') }),
);
