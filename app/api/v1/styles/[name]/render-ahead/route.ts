import { apiRoute } from '@/lib/http/route';
import { renderRunSchema } from '@/lib/images/ahead/run-schema';
import { cancelRenderRun, getRenderRun, startRenderRun } from '@/lib/images/ahead/runs';

const shared = { tag: 'Styles', permission: getRenderRun.permission, response: renderRunSchema };

export const GET = apiRoute(
  { ...shared, summary: 'Get the progress of rendering the library in a style' },
  ({ actor, param }) => getRenderRun(actor, { name: param('name') }),
);

export const POST = apiRoute(
  { ...shared, summary: 'Start rendering the whole library in a style', status: 202 },
  ({ actor, param }) => startRenderRun(actor, { name: param('name') }),
);

export const DELETE = apiRoute(
  { ...shared, summary: 'Stop rendering the library in a style' },
  ({ actor, param }) => cancelRenderRun(actor, { name: param('name') }),
);
