import { revokeApiKey } from '@/lib/access/api-keys';
import { apiRoute } from '@/lib/http/route';

export const DELETE = apiRoute(
  { tag: 'Access', summary: 'Revoke an API key', permission: revokeApiKey.permission },
  ({ actor, param }) => revokeApiKey(actor, { id: param('id') }),
);
