import { responsiveSetKind } from '@/lib/bundles/responsive-set-kind';
import { configRoutes } from '@/lib/http/config-routes';

export const GET = configRoutes(responsiveSetKind, { tag: 'Bundles' }).list;
