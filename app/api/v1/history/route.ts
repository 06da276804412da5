import { listHistory } from '@/lib/config/history';
import { describedEntrySchema } from '@/lib/config/history/describe-entry';
import { apiRoute } from '@/lib/http/route';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'History',
    summary: 'List the changes to one piece of configuration, newest first',
    permission: listHistory.permission,
    query: listHistory.input,
    response: pageOf(describedEntrySchema),
  },
  ({ actor, query }) => listHistory(actor, query),
);
