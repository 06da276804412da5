import { z } from 'zod';
import { fileResponse } from '@/app/api/v1/media/file-response';
import { jsonSchema } from '@/lib/http/openapi';
import { apiRoute } from '@/lib/http/route';
import { expectedVersion } from '@/lib/http/versions';
import { BacklotError } from '@/lib/platform/errors';
import { libraryFileReply } from '@/lib/media/file-schema';
import { replaceFile } from '@/lib/media/replace-file';
import { withUpload } from '@/lib/media/upload/read-upload';

export const PUT = apiRoute(
  {
    tag: 'Media',
    summary: "Replace a file's content, keeping its id and URI",
    permission: replaceFile.permission,
    versioned: true,
    dryRun: true,
    response: libraryFileReply,
    openapi: () => ({
      requestBody: {
        content: {
          'multipart/form-data': { schema: jsonSchema(z.object({ file: z.file() }), 'input') },
          'application/octet-stream': {},
        },
      },
    }),
  },
  async ({ actor, param, request }) => {
    // Someone who sends `{"url": …}` here does not want those words in place of their photo.
    if (/^application\/json/i.test(request.headers.get('content-type') ?? '')) {
      const detail = 'Send a form with a "file", or the bytes as application/octet-stream.';
      throw new BacklotError('unsupported', 'unsupported_body', detail);
    }
    const version = expectedVersion(request);
    const file = await withUpload(request, ({ content, filename }) =>
      replaceFile(actor, { id: param('id'), content, filename, version }),
    );
    return fileResponse(file);
  },
);
