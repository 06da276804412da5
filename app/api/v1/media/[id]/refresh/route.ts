import { apiRoute } from '@/lib/http/route';
import { fileResponse } from '@/lib/media/file-response';
import { fileReply } from '@/lib/media/file-schema';
import { refreshFile } from '@/lib/media/refresh-file';

export const POST = apiRoute(
  {
    tag: 'Media',
    summary: "Ask a file's provider or source about it again",
    permission: refreshFile.permission,
    response: fileReply,
  },
  async ({ actor, param }) => fileResponse(await refreshFile(actor, { id: param('id') })),
);
