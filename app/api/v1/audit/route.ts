import { describedEntrySchema } from '@/lib/config/history/describe-entry';
import { searchAudit } from '@/lib/config/history/search-audit';
import { apiRoute } from '@/lib/http/route';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Access',
    summary: 'Read the audit log, newest first',
    permission: searchAudit.permission,
    query: searchAudit.input,
    response: pageOf(describedEntrySchema),
  },
  ({ actor, query }) => searchAudit(actor, query),
);
