import { randomBytes } from 'node:crypto';
import { element, toHtml } from '@/lib/bundles/markup';
import { problemResponse, toProblem, toShownError } from '@/lib/http/problem';
import { settings } from '@/lib/platform/settings';
import type { Step } from './attempt';

/** These pages are seen by an app's own users, who have no business with the admin interface. */
function page(
  { title, text, link, back }: Exclude<Step, { redirect: string }>,
  status: number,
): Response {
  const body = [
    element('h1', { style: 'font-size:1.3rem' }, title),
    element('p', {}, text),
    link && element('p', {}, element('a', { href: link }, link)),
    back && element('p', {}, element('a', { href: back }, `Back to ${new URL(back).host}`)),
  ];
  const html = `<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark"><link rel="icon" href="data:,">
<title>${toHtml(title)}</title>
<main style="max-width:26rem;margin:18vh auto;padding:0 1rem;font:15px/1.5 system-ui,sans-serif;overflow-wrap:anywhere">
${toHtml(body)}</main></html>`;
  return new Response(html, { status, headers: { 'content-type': 'text/html; charset=utf-8' } });
}

function toResponse(step: Step): Response {
  if (!('redirect' in step)) return page(step, 200);
  return new Response(null, { status: 302, headers: { location: step.redirect } });
}

function toFailure(error: unknown, request: Request): Response {
  if (!request.headers.get('accept')?.includes('text/html')) return problemResponse(error, request);
  const shown = toShownError(error, request.headers.get('x-request-id'));
  const { status, detail } = toProblem(shown);
  const back = typeof shown.extra?.returnTo === 'string' ? shown.extra.returnTo : undefined;
  // The first use of a state or a link may well have connected.
  const isRepeat = shown.code === 'invalid_state' || shown.code === 'used_link';
  return page(
    { title: isRepeat ? 'No longer valid' : 'Not connected', text: detail, back },
    status,
  );
}

/** Answers a person's browser, which a cookie tells apart from every other. */
export async function answerBrowser(
  request: Request,
  next: (browser: string) => Promise<Step>,
): Promise<Response> {
  // Next answers HEAD by running GET, with which a link checker would use up a link or a state.
  if (request.method === 'HEAD') return new Response(null, { status: 204 });
  // With this prefix, a site on a sibling domain cannot plant a cookie of its own choosing.
  const secure = settings().url.startsWith('https:');
  const name = `${secure ? '__Host-' : ''}backlot-oauth`;
  const known = new RegExp(`(?:^|; *)${name}=([\\w-]{43})`).exec(
    request.headers.get('cookie') ?? '',
  );
  const browser = known?.[1] ?? randomBytes(32).toString('base64url');
  const response = await next(browser).then(toResponse, (error) => toFailure(error, request));
  const attributes = `Path=/; Max-Age=1200; HttpOnly; SameSite=Lax${secure ? '; Secure' : ''}`;
  response.headers.set('set-cookie', `${name}=${browser}; ${attributes}`);
  response.headers.set('cache-control', 'no-store');
  return response;
}
