import { userSchema } from '@/lib/access/user';
import { deleteUser, updateUser, userChanges } from '@/lib/access/users';
import { apiRoute } from '@/lib/http/route';

export const PATCH = apiRoute(
  {
    tag: 'Access',
    summary: 'Change a user',
    permission: updateUser.permission,
    body: userChanges,
    response: userSchema,
  },
  ({ actor, param, body }) => updateUser(actor, { ...body, id: param('id') }),
);

export const DELETE = apiRoute(
  { tag: 'Access', summary: 'Delete a user', permission: deleteUser.permission },
  ({ actor, param }) => deleteUser(actor, { id: param('id') }),
);
