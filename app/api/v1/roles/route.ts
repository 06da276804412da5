import { listRoles, roleSchema } from '@/lib/access/roles';
import { apiRoute } from '@/lib/http/route';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Access',
    summary: 'List roles',
    permission: listRoles.permission,
    response: pageOf(roleSchema),
  },
  async ({ actor }) => ({ items: await listRoles(actor, undefined), nextCursor: null }),
);
