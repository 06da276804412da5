import { userSchema } from '@/lib/access/user';
import { deleteUser, getUser, updateUser, userChanges } from '@/lib/access/users';
import { apiRoute } from '@/lib/http/route';
import { expectedVersion, versionedResponse } from '@/lib/http/versions';

const common = { tag: 'Access', versioned: true };

export const GET = apiRoute(
  { ...common, summary: 'Get one user', permission: getUser.permission, response: userSchema },
  async ({ actor, param }) => versionedResponse(await getUser(actor, { id: param('id') })),
);

export const PATCH = apiRoute(
  {
    ...common,
    summary: 'Change a user',
    permission: updateUser.permission,
    body: userChanges,
    response: userSchema,
  },
  async ({ actor, param, body, request }) => {
    const input = { ...body, id: param('id'), version: expectedVersion(request) };
    return versionedResponse(await updateUser(actor, input));
  },
);

export const DELETE = apiRoute(
  { ...common, summary: 'Delete a user', permission: deleteUser.permission },
  ({ actor, param, request }) =>
    deleteUser(actor, { id: param('id'), version: expectedVersion(request) }),
);
