import { apiRoute } from '@/lib/http/route';
import { cancelJob } from '@/lib/runtime/jobs';

export const POST = apiRoute(
  {
    tag: 'Instance',
    summary: 'Cancel a job (administrators only)',
    permission: cancelJob.permission,
  },
  ({ actor, param }) => cancelJob(actor, { id: param('id') }),
);
