import { apiRoute } from '@/lib/http/route';
import { pageOf } from '@/lib/platform/schemas';
import { contextChoiceSchema, listContextChoices } from '@/lib/realms/context-choices';

export const GET = apiRoute(
  {
    tag: 'Realms',
    summary: 'List the realms that a context can name, with their keys',
    permission: 'signed-in',
    response: pageOf(contextChoiceSchema),
  },
  ({ actor }) => ({ items: listContextChoices(actor), nextCursor: null }),
);
