import { configRoutes } from '@/lib/http/config-routes';
import { realmKind } from '@/lib/realms/kinds/realm';
import { saveRealm } from '@/lib/realms/save-realm';

export const { GET, PUT, DELETE } = configRoutes(realmKind, {
  tag: 'Realms',
  save: { schema: realmKind.schema, run: saveRealm },
});
