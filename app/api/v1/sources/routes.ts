import { z } from 'zod';
import { configRoutes } from '@/lib/http/config-routes';
import { sourceKind } from '@/lib/media/remote/source-kind';

export const sourceRoutes = configRoutes(sourceKind, {
  tag: 'Media',
  nameOf: (call) => call.param('scheme'),
  extra: { shape: { scheme: z.string() }, of: ({ name }) => ({ scheme: name }) },
});
