import { displayChoiceSchema, listDisplayStyles } from '@/lib/bundles/display/choices';
import { apiRoute } from '@/lib/http/route';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Bundles',
    summary: 'List every display style that a bundle can use, with the mimetypes that it is for',
    permission: listDisplayStyles.permission,
    response: pageOf(displayChoiceSchema),
  },
  async ({ actor }) => ({ items: await listDisplayStyles(actor), nextCursor: null }),
);
