import { auditEntrySchema, listAudit } from '@/lib/access/audit';
import { apiRoute } from '@/lib/http/route';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Access',
    summary: 'Read the audit log, newest first',
    permission: listAudit.permission,
    query: listAudit.input,
    response: pageOf(auditEntrySchema),
  },
  ({ actor, query }) => listAudit(actor, query),
);
