import { auditEntrySchema } from '@/lib/access/audit';
import { listHistory } from '@/lib/config/history';
import { apiRoute } from '@/lib/http/route';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'History',
    summary: 'List the changes to one piece of configuration, newest first',
    permission: listHistory.permission,
    query: listHistory.input,
    response: pageOf(auditEntrySchema),
  },
  ({ actor, query }) => listHistory(actor, query),
);
