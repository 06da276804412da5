import { publicRoute } from '@/lib/http/route';
import { BacklotError } from '@/lib/platform/errors';

const unknownRoute = publicRoute({ tag: 'Instance', summary: 'Any other path' }, () => {
  const detail = 'There is no such route. /api/v1/openapi.json lists them all.';
  throw new BacklotError('not_found', 'unknown_route', detail);
});

export {
  unknownRoute as GET,
  unknownRoute as POST,
  unknownRoute as PUT,
  unknownRoute as PATCH,
  unknownRoute as DELETE,
};
