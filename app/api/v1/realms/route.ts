import { configRoutes } from '@/lib/http/config-routes';
import { realmKind } from '@/lib/realms/kinds/realm';

export const GET = configRoutes(realmKind, { tag: 'Realms' }).list;
