import { deleteRole, roleFields, roleSchema, saveRole } from '@/lib/access/roles';
import { expectedVersion } from '@/lib/http/config-routes';
import { apiRoute, jsonResponse } from '@/lib/http/route';

export const PUT = apiRoute(
  {
    tag: 'Access',
    summary: 'Create (201) or replace (200) a role',
    permission: saveRole.permission,
    body: roleFields,
    response: roleSchema,
  },
  async ({ actor, param, body, request }) => {
    const input = { ...body, name: param('name'), version: expectedVersion(request) };
    const { role, created } = await saveRole(actor, input);
    return jsonResponse(role, created ? 201 : 200, { etag: `"${role.version}"` });
  },
);

export const DELETE = apiRoute(
  { tag: 'Access', summary: 'Delete a role that nobody has', permission: deleteRole.permission },
  ({ actor, param }) => deleteRole(actor, { name: param('name') }),
);
