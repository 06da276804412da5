import { fileResponse } from '@/app/api/v1/media/file-response';
import { apiRoute } from '@/lib/http/route';
import { libraryFileReply } from '@/lib/media/file-schema';
import { refreshFile } from '@/lib/media/refresh-file';

export const POST = apiRoute(
  {
    tag: 'Media',
    summary: "Ask a file's provider or source about it again",
    permission: refreshFile.permission,
    response: libraryFileReply,
  },
  async ({ actor, param }) => fileResponse(await refreshFile(actor, { id: param('id') })),
);
