import { isMultipart } from '@/lib/media/upload/read-upload';
import { BacklotError, invalid } from '@/lib/platform/errors';
import { requireWithinLimits, type ImportFile } from './import-config';

function brokenOff(cause: unknown): never {
  const detail = 'The upload was broken off or malformed, so nothing was imported. Send it again.';
  throw new BacklotError('malformed', 'upload_incomplete', detail, { cause });
}

async function readBody(request: Request): Promise<Uint8Array<ArrayBuffer>> {
  requireWithinLimits(0, Number(request.headers.get('content-length')));
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; reader;) {
    const { value } = await reader.read().catch(brokenOff);
    if (!value) break;
    size += value.length;
    requireWithinLimits(0, size);
    chunks.push(value);
  }
  return Buffer.concat(chunks);
}

/** The parts named `file` of a form, or else the whole body as one file. */
export async function readImportRequest(request: Request): Promise<ImportFile[]> {
  const body = await readBody(request);
  const noFile = invalid('file', 'Send one or more files, each in a part named "file".');
  if (!isMultipart(request)) {
    if (body.length === 0) throw noFile;
    return [{ name: 'request body', content: body }];
  }
  const headers = { 'content-type': request.headers.get('content-type') ?? '' };
  const form = await new Response(body, { headers }).formData().catch(brokenOff);
  const parts = form.getAll('file');
  if (parts.length === 0) throw noFile;
  requireWithinLimits(parts.length, 0);
  return Promise.all(
    parts.map(async (part, index) =>
      typeof part === 'string'
        ? { name: `part ${index + 1}`, content: Buffer.from(part) }
        : { name: part.name, content: new Uint8Array(await part.arrayBuffer()) },
    ),
  );
}
