import { apiRoute } from '@/lib/http/route';
import { pageOf } from '@/lib/platform/schemas';
import { contextChoiceSchema, listContextChoices } from '@/lib/realms/context-choices';
import { readsDefinitions } from '@/lib/realms/read-layers';

export const GET = apiRoute(
  {
    tag: 'Realms',
    summary: 'List the realms that a context can name, with their keys',
    // Whoever can resolve, or preview something in a context.
    permission: [
      ...readsDefinitions,
      'media.read',
      'media.manage',
      'styles.manage',
      'bundles.manage',
    ],
    response: pageOf(contextChoiceSchema),
  },
  ({ actor }) => ({ items: listContextChoices(actor), nextCursor: null }),
);
