import type { IncomingMessage, ServerResponse } from 'node:http';
import { databaseState } from '@/lib/platform/outage';

const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta http-equiv="refresh" content="5">
<title>Backlot is unavailable</title>
<main style="font: 15px/1.6 system-ui; max-width: 28rem; margin: 30vh auto 0; padding: 0 1.5rem">
<h1 style="font-size: 1.25rem">The database is not answering</h1>
<p>Cached images are still being served. This page reloads until the database is back.</p>
</main>
</html>`;

/** While the database is down, answers for a page and gives true. Next could only say 500. */
export function showOutagePage(request: IncomingMessage, response: ServerResponse): boolean {
  const { method, url = '', headers } = request;
  if (!databaseState().down || method !== 'GET') return false;
  // Told 503 in the background, Next's router would reload the page and lose what was typed.
  if (!/^\/((admin|login|setup)\b|\?|$)/.test(url) || 'rsc' in headers) return false;
  response.writeHead(503, {
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-store',
    'retry-after': '5',
  });
  response.end(page);
  return true;
}
