import { apiRoute } from '@/lib/http/route';
import { listSchemes, schemeReply } from '@/lib/media/list-schemes';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Media',
    summary: 'List the schemes that files can have',
    permission: listSchemes.permission,
    response: pageOf(schemeReply),
  },
  async ({ actor }) => ({ items: await listSchemes(actor, undefined), nextCursor: null }),
);
