import { apiRoute } from '@/lib/http/route';
import { pageOf } from '@/lib/platform/schemas';
import { jobSchema, listJobs } from '@/lib/runtime/jobs';

export const GET = apiRoute(
  {
    tag: 'Instance',
    summary: 'List the jobs that failed, run and wait (administrators only)',
    permission: listJobs.permission,
    query: listJobs.input,
    response: pageOf(jobSchema),
  },
  ({ actor, query }) => listJobs(actor, query),
);
