import type { Readable } from 'node:stream';
import contentDisposition from 'content-disposition';
import parseRange from 'range-parser';
import type { UriContent } from './read-uri';
import type { ByteRange } from './wrappers/stream-wrapper';

interface Presentation {
  filename: string;
  mimetype: string;
  isPublic: boolean;
}

/** Types that a browser only shows. Chromium's PDF viewer and player do not work in a sandbox. */
const inert = /^(?:image\/(?!.*xml)|video\/|audio\/|application\/pdf$)/;
const shownInline = /^(?:image\/|video\/|audio\/|application\/pdf$|text\/plain$)/;
const sandbox =
  "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

/** Sends content with validators and `Range`, in a way that can never run script on our origin. */
export async function contentResponse(
  request: Request,
  content: UriContent,
  { filename, mimetype, isPublic }: Presentation,
): Promise<Response> {
  // An extension's version may be any text.
  const etag = `"${encodeURIComponent(content.version).slice(0, 200)}"`;
  const isInline = shownInline.test(mimetype) && !new URL(request.url).searchParams.has('download');
  const headers = new Headers({
    etag,
    'accept-ranges': 'bytes',
    // Without no-transform, Next would compress text and so lose its length and ranges.
    'cache-control': `${isPublic ? 'public, max-age=60' : 'private, no-cache'}, no-transform`,
    'x-content-type-options': 'nosniff',
    ...(isPublic && { 'access-control-allow-origin': '*' }),
    ...(!inert.test(mimetype) && { 'content-security-policy': sandbox }),
  });
  const held = request.headers.get('if-none-match')?.split(',') ?? [];
  if (held.some((tag) => ['*', etag].includes(tag.trim().replace(/^W\//, '')))) {
    return new Response(null, { status: 304, headers });
  }

  const range = requestedRange(request, content.size, etag);
  if (range === 'unsatisfiable') return unsatisfiable(content.size);
  headers.set('content-type', mimetype);
  headers.set('content-disposition', disposition(filename, isInline));
  // Next drops Content-Length; the listener gives this header that name.
  headers.set('x-content-length', String(range ? range.end - range.start + 1 : content.size));
  if (range) headers.set('content-range', `bytes ${range.start}-${range.end}/${content.size}`);
  const body = request.method === 'HEAD' ? null : toBody(await content.stream(range), request);
  return new Response(body, { status: range ? 206 : 200, headers });
}

function disposition(filename: string, isInline: boolean): string {
  // With an ASCII fallback the library also writes `filename*`, which is what browsers read.
  const fallback = filename
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]|[/%"\\]/gu, '_');
  const name = filename.replace(/[/\\]/g, '_');
  return contentDisposition(name, { type: isInline ? 'inline' : 'attachment', fallback });
}

/** RFC 9110, 14.2: a server may answer any `Range` that it does not care for with everything. */
function requestedRange(
  { headers }: Request,
  size: number,
  etag: string,
): ByteRange | 'unsatisfiable' | undefined {
  const header = headers.get('range') ?? '';
  if (!/^bytes=[\d, -]*\d[\d, -]*$/.test(header)) return undefined;
  if ((headers.get('if-range') ?? etag) !== etag) return undefined;
  // "The last 500 bytes" of a shorter file are all of it.
  const suffix = Number(/^bytes=-(\d+)$/.exec(header)?.[1]);
  const ranges = parseRange(size, suffix > size ? 'bytes=0-' : header, { combine: true });
  if (ranges === -1) return 'unsatisfiable';
  return ranges === -2 || ranges.length > 1 ? undefined : ranges[0];
}

function unsatisfiable(size: number): Response {
  const problem = {
    ...{ type: 'about:blank', title: 'Range Not Satisfiable', status: 416 },
    code: 'range_not_satisfiable',
    detail: `The file has ${size} bytes.`,
  };
  const headers = {
    'content-range': `bytes */${size}`,
    'content-type': 'application/problem+json',
  };
  return new Response(JSON.stringify(problem), { status: 416, headers });
}

/** Not `Readable.toWeb`, which on Node 20 reads far ahead and throws when the client leaves. */
function toBody(stream: Readable, { signal }: Request): ReadableStream<Uint8Array> {
  const chunks = (stream as AsyncIterable<Uint8Array>)[Symbol.asyncIterator]();
  const close = () => void stream.destroy();
  // Next neither reads nor cancels the body of a request that is already over.
  if (signal.aborted) close();
  else signal.addEventListener('abort', close);
  return new ReadableStream({
    async pull(controller) {
      const next = await chunks.next().catch((error: unknown) => {
        if (signal.aborted) return undefined;
        throw error;
      });
      if (!next || next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel: close,
  });
}
