import { z } from 'zod';
import { jsonContent, jsonSchema } from '@/lib/http/openapi';
import { readJson } from '@/lib/http/read-json';
import { apiRoute } from '@/lib/http/route';
import { addFile } from '@/lib/media/add-file';
import { addLink, linkInput } from '@/lib/media/add-link';
import {
  addedFileReply,
  expectedContent,
  libraryFileReply,
  newFileFields,
} from '@/lib/media/file-schema';
import { fileQuery, listFiles } from '@/lib/media/list-files';
import { isMultipart, withUpload } from '@/lib/media/upload/read-upload';
import { parse } from '@/lib/platform/parse';
import { pageOf } from '@/lib/platform/schemas';
import { fileResponse, withThumbnails } from './file-response';

export const GET = apiRoute(
  {
    tag: 'Media',
    summary: 'List and search files',
    permission: listFiles.permission,
    query: fileQuery,
    response: pageOf(libraryFileReply),
  },
  async ({ actor, query }) => withThumbnails(await listFiles(actor, query)),
);

const uploadForm = z.object({
  file: z.file(),
  uri: z.string().optional().describe('A whole URI, or a folder such as `private://reports/`.'),
  expect: expectedContent,
  ...newFileFields,
});

export const POST = apiRoute(
  {
    tag: 'Media',
    summary: 'Upload a file, or add a link',
    permission: addFile.permission,
    openapi() {
      const file = jsonContent(jsonSchema(addedFileReply, 'output'));
      const content = {
        'multipart/form-data': { schema: jsonSchema(uploadForm, 'input') },
        ...jsonContent(jsonSchema(linkInput, 'input')).content,
      };
      return {
        requestBody: { content },
        responses: {
          200: { description: 'The link was in the library already.', ...file },
          201: { description: 'Added.', ...file },
        },
      };
    },
  },
  async ({ actor, request }) => {
    if (!isMultipart(request)) {
      const link = parse(linkInput, await readJson(request));
      const { file, created, warnings } = await addLink(actor, link);
      return fileResponse(file, created ? 201 : 200, warnings.length > 0 ? warnings : undefined);
    }
    const file = await withUpload(request, ({ fields, content, filename }) =>
      addFile(actor, { ...fields, content, filename }),
    );
    return fileResponse(file, 201);
  },
);
