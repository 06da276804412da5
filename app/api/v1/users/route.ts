import { pageInOrder } from '@/lib/access/page-in-order';
import { userSchema } from '@/lib/access/user';
import { createUser, listUsers } from '@/lib/access/users';
import { apiRoute } from '@/lib/http/route';
import { pageOf, pageQuery } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Access',
    summary: 'List users',
    permission: listUsers.permission,
    query: pageQuery,
    response: pageOf(userSchema),
  },
  async ({ actor, query }) => pageInOrder(await listUsers(actor), query, ({ email }) => email),
);

export const POST = apiRoute(
  {
    tag: 'Access',
    summary: 'Create a user',
    permission: createUser.permission,
    body: createUser.input,
    response: userSchema,
    status: 201,
  },
  ({ actor, body }) => createUser(actor, body),
);
