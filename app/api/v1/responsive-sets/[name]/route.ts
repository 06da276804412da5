import { responsiveSetKind } from '@/lib/bundles/responsive-set-kind';
import { configRoutes } from '@/lib/http/config-routes';

export const { GET, PUT, DELETE } = configRoutes(responsiveSetKind, { tag: 'Bundles' });
