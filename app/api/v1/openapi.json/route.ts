import { routeModules } from '@/.generated/routes';
import { openApiDocument } from '@/lib/http/openapi';
import { jsonResponse, publicRoute } from '@/lib/http/route';

let document: Record<string, unknown> | undefined;

export const GET = publicRoute({ tag: 'Instance', summary: 'The OpenAPI document' }, () =>
  jsonResponse((document ??= openApiDocument(routeModules))),
);
