import { bundleKind } from '@/lib/bundles/bundle-kind';
import { saveBundle } from '@/lib/bundles/save-bundle';
import { configRoutes } from '@/lib/http/config-routes';

export const { GET, PUT, DELETE } = configRoutes(bundleKind, {
  tag: 'Bundles',
  save: { schema: bundleKind.schema, run: saveBundle },
});
