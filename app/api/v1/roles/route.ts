import { pageInOrder } from '@/lib/access/page-in-order';
import { listRoles, roleSchema } from '@/lib/access/roles';
import { apiRoute } from '@/lib/http/route';
import { pageOf, pageQuery } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Access',
    summary: 'List roles',
    permission: listRoles.permission,
    query: pageQuery,
    response: pageOf(roleSchema),
  },
  async ({ actor, query }) => pageInOrder(await listRoles(actor), query, ({ name }) => name),
);
