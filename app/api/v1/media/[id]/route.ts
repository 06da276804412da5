import { fileResponse } from '@/app/api/v1/media/file-response';
import { apiRoute } from '@/lib/http/route';
import { expectedVersion } from '@/lib/http/versions';
import { deleteFile } from '@/lib/media/delete-files';
import { libraryFileReply } from '@/lib/media/file-schema';
import { getFile } from '@/lib/media/get-file';
import { fileChanges, updateFile } from '@/lib/media/update-file';

export const GET = apiRoute(
  {
    tag: 'Media',
    summary: 'Get one file',
    permission: getFile.permission,
    versioned: true,
    response: libraryFileReply,
  },
  async ({ actor, param }) => fileResponse(await getFile(actor, { id: param('id') })),
);

export const PATCH = apiRoute(
  {
    tag: 'Media',
    summary: "Change a file's texts, focal point or crops",
    permission: updateFile.permission,
    versioned: true,
    dryRun: true,
    body: fileChanges,
    response: libraryFileReply,
  },
  async ({ actor, param, body, request }) =>
    fileResponse(
      await updateFile(actor, { ...body, id: param('id'), version: expectedVersion(request) }),
    ),
);

export const DELETE = apiRoute(
  {
    tag: 'Media',
    summary: 'Delete a file',
    permission: deleteFile.permission,
    versioned: true,
    dryRun: true,
  },
  ({ actor, param, request }) =>
    deleteFile(actor, { id: param('id'), version: expectedVersion(request) }),
);
