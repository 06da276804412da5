import { z } from 'zod';
import { jsonSchema } from '@/lib/http/openapi';
import { apiRoute } from '@/lib/http/route';
import { addFont } from '@/lib/images/text/fonts/add-font';
import { fontSchema, listFonts } from '@/lib/images/text/fonts/list-fonts';
import { withUpload } from '@/lib/media/upload/read-upload';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Styles',
    summary: 'List the fonts that text effects can use',
    permission: listFonts.permission,
    response: pageOf(fontSchema),
  },
  async ({ actor }) => ({ items: await listFonts(actor, undefined), nextCursor: null }),
);

const uploadForm = z.object({ file: z.file(), site: z.string().optional() });

export const POST = apiRoute(
  {
    tag: 'Styles',
    summary: 'Upload a TTF, OTF, WOFF or WOFF2 font',
    permission: addFont.permission,
    response: fontSchema,
    status: 201,
    openapi: () => ({
      requestBody: {
        content: { 'multipart/form-data': { schema: jsonSchema(uploadForm, 'input') } },
      },
    }),
  },
  ({ actor, request }) =>
    withUpload(request, ({ fields, content, filename }) =>
      addFont(actor, { content, filename, site: fields.site }),
    ),
);
