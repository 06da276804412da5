import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import { mediaSettings } from '@/lib/media/settings';
import { BacklotError, invalid, isBacklotError } from '@/lib/platform/errors';
import { uploadTooLarge, withStaged, type Staged } from './stage-content';

export interface Upload {
  content: Staged;
  filename?: string;
  /** The form's other fields, from before and after the file. */
  fields: Record<string, string>;
}

/** Room for a form's fields and boundaries around a file of the greatest size. */
const formBytes = 256 * 1024;

export function isMultipart(request: Request): boolean {
  return /^multipart\/form-data/i.test(request.headers.get('content-type') ?? '');
}

/**
 * Streams a request's file to disk: the part named `file` of a form, or else the whole body.
 * `work` runs only once the request has ended properly, so half an upload is never used.
 */
export async function withUpload<T>(
  request: Request,
  work: (upload: Upload) => Promise<T>,
): Promise<T> {
  const reader = request.body?.getReader();
  try {
    const maxBytes = mediaSettings().maxUploadBytes + formBytes;
    if (Number(request.headers.get('content-length')) > maxBytes) throw uploadTooLarge();
    const body = chunksOf(reader, maxBytes);
    return isMultipart(request)
      ? await readForm(request.headers, body, work)
      : await withStaged(body, (content) => work({ content, fields: {} }));
  } catch (error) {
    // Cancelling would reset the connection, and a client that is still sending would get no reason.
    if (reader) void discard(reader);
    throw error;
  }
}

async function readForm<T>(
  headers: Headers,
  body: AsyncIterable<Uint8Array>,
  work: (upload: Upload) => Promise<T>,
): Promise<T> {
  const parser = formParser(headers);
  const fields = new Map<string, string>();
  let refusal: BacklotError | undefined;
  parser.on('field', (name, value) => fields.set(name, value));
  parser.on('filesLimit', () => (refusal = invalid('file', 'Send one file in each request.')));
  const arrived = new Promise<{ stream: Readable; filename?: string }>((resolve) => {
    parser.on('file', (name, stream, { filename }) => {
      // The same error ends `finished`; unheard, it would end the process.
      stream.on('error', () => undefined);
      if (name === 'file') resolve({ stream, filename });
      else stream.resume();
    });
  });
  const finished = pipeline(Readable.from(body, { objectMode: false }), parser).catch(rethrow);

  try {
    const file = await Promise.race([arrived, finished]);
    if (!file) throw invalid('file', 'The form needs a file, in a part named "file".');
    return await withStaged(partOf(file.stream), async (content) => {
      await finished;
      if (refusal) throw refusal;
      // Browsers and curl send a quotation mark in a name as %22, but leave "%" itself as it is.
      const filename = file.filename?.replaceAll('%22', '"');
      return work({ content, filename, fields: Object.fromEntries(fields) });
    });
  } finally {
    parser.destroy();
  }
}

function formParser(headers: Headers): busboy.Busboy {
  try {
    return busboy({
      headers: { 'content-type': headers.get('content-type') ?? '' },
      defParamCharset: 'utf8',
      limits: { files: 1, fields: 50, fieldSize: 16 * 1024 },
    });
  } catch {
    const detail = 'The Content-Type names no boundary. Let your HTTP client set that header.';
    throw new BacklotError('malformed', 'malformed_upload', detail);
  }
}

async function* partOf(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* stream;
  } catch (error) {
    rethrow(error);
  }
}

type BodyReader = ReadableStreamDefaultReader<Uint8Array>;

async function* chunksOf(
  reader: BodyReader | undefined,
  maxBytes: number,
): AsyncGenerator<Uint8Array> {
  for (let size = 0; reader;) {
    const { value } = await reader.read().catch(rethrow);
    if (!value) return;
    size += value.length;
    if (size > maxBytes) throw uploadTooLarge();
    yield value;
  }
}

async function discard(reader: BodyReader): Promise<void> {
  try {
    while (!(await reader.read()).done);
  } catch {
    // The client has gone, which is all that this was waiting for.
  }
}

function rethrow(cause: unknown): never {
  if (isBacklotError(cause)) throw cause;
  const detail = 'The upload was broken off or malformed, so nothing was stored. Send it again.';
  throw new BacklotError('malformed', 'upload_incomplete', detail, { cause });
}
