import type { IncomingMessage, ServerResponse } from 'node:http';
import { routeMethods } from '@/.generated/route-methods';
import { toProblem } from '@/lib/http/problem';
import { BacklotError } from '@/lib/platform/errors';

/** As in Next, a fixed step wins over a parameter. */
const rank = (folder: string): string => folder.replaceAll('[', '~');

const routes = Object.entries(routeMethods)
  .sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1))
  .map(([folder, methods]) => {
    const pattern = folder.replace(/\[\.{3}\w+\]/, '.+').replace(/\[\w+\]/g, '[^/]+');
    const allowed = [...methods, ...(methods.includes('GET') ? ['HEAD'] : []), 'OPTIONS'];
    return { path: new RegExp(`^${pattern}$`), allowed };
  });

function decodes(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}

function refuse(response: ServerResponse, error: BacklotError): true {
  const problem = toProblem(error);
  response.statusCode = problem.status;
  response.setHeader('content-type', 'application/problem+json');
  response.setHeader('cache-control', 'no-store');
  response.end(JSON.stringify(problem));
  return true;
}

/**
 * Answers with a problem document where no route's handler would be reached. Next would send a
 * bare 500, or an empty 405 without `Allow`.
 */
export function refuseMisdirected(request: IncomingMessage, response: ServerResponse): boolean {
  const { method = '', url = '' } = request;
  const [path = ''] = url.split('?', 1);
  if (!decodes(path)) {
    const detail = 'The path is not percent-encoded UTF-8. Write a "%" in it as %25.';
    return refuse(response, new BacklotError('malformed', 'malformed_path', detail));
  }
  const allowed = routes.find((route) => route.path.test(path))?.allowed;
  if (!allowed || allowed.includes(method)) return false;
  response.setHeader('allow', allowed.join(', '));
  const detail = `This route does not take ${method}, only ${allowed.join(', ')}.`;
  return refuse(response, new BacklotError('wrong_method', 'wrong_method', detail));
}
