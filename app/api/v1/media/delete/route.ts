import { z } from 'zod';
import { apiRoute } from '@/lib/http/route';
import { deleteFiles } from '@/lib/media/delete-files';

export const POST = apiRoute(
  {
    tag: 'Media',
    summary: 'Delete several files, all or none',
    permission: deleteFiles.permission,
    dryRun: true,
    body: deleteFiles.input,
    response: z.object({ deleted: z.number() }),
  },
  ({ actor, body }) => deleteFiles(actor, body),
);
