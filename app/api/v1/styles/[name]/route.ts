import { configRoutes } from '@/lib/http/config-routes';
import { styleKind } from '@/lib/images/styles/style-kind';

export const { GET, PUT, DELETE } = configRoutes(styleKind, { tag: 'Styles' });
