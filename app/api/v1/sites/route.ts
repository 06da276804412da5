import { configRoutes } from '@/lib/http/config-routes';
import { siteKind } from '@/lib/realms/kinds/site';

export const GET = configRoutes(siteKind, { tag: 'Realms' }).list;
