import { bundleKind } from '@/lib/bundles/bundle-kind';
import { configRoutes } from '@/lib/http/config-routes';

export const GET = configRoutes(bundleKind, { tag: 'Bundles' }).list;
