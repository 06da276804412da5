import { deleteRole, getRole, roleFields, roleSchema, saveRole } from '@/lib/access/roles';
import { apiRoute } from '@/lib/http/route';
import { expectedVersion, versionedResponse, versionToReplace } from '@/lib/http/versions';

const common = { tag: 'Access', versioned: true };

export const GET = apiRoute(
  { ...common, summary: 'Get one role', permission: getRole.permission, response: roleSchema },
  async ({ actor, param }) => versionedResponse(await getRole(actor, { name: param('name') })),
);

export const PUT = apiRoute(
  {
    ...common,
    summary: 'Create or replace a role',
    permission: saveRole.permission,
    // The name and the version are ignored, so that a reply can be sent back.
    body: roleFields.extend(roleSchema.pick({ name: true, version: true }).partial().shape),
    response: roleSchema,
    creates: true,
    dryRun: true,
  },
  async ({ actor, param, body, request }) => {
    const input = { ...body, name: param('name'), version: versionToReplace(request) };
    const { role, created } = await saveRole(actor, input);
    return versionedResponse(role, created);
  },
);

export const DELETE = apiRoute(
  {
    ...common,
    summary: 'Delete a role that nobody has',
    permission: deleteRole.permission,
    dryRun: true,
  },
  ({ actor, param, request }) =>
    deleteRole(actor, { name: param('name'), version: expectedVersion(request) }),
);
