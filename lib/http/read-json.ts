import { BacklotError } from '@/lib/platform/errors';

const maxBytes = 1024 * 1024;
const maxDepth = 64;

function malformed(detail: string): BacklotError {
  return new BacklotError('malformed', 'malformed_json', detail);
}

function tooLarge(): BacklotError {
  return new BacklotError('too_large', 'body_too_large', 'A JSON body may be 1 MB.');
}

async function readBytes(request: Request): Promise<Buffer> {
  if (Number(request.headers.get('content-length')) > maxBytes) throw tooLarge();
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; reader;) {
    const { value } = await reader.read().catch(() => {
      throw malformed('The request was broken off.');
    });
    if (!value) break;
    size += value.length;
    if (size > maxBytes) throw tooLarge();
    chunks.push(value);
  }
  return Buffer.concat(chunks);
}

/** Windows tools mark their files, and PowerShell writes UTF-16. */
function decode(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw malformed('The body is not valid UTF-8. Save or send it as UTF-8.');
  }
}

function checkDepth(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > maxDepth) throw malformed(`JSON may be nested ${maxDepth} levels deep.`);
  for (const child of Object.values(value)) checkDepth(child, depth + 1);
}

function parseJson(text: string): unknown {
  if (text.trim() === '') return {};
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the body, which may hold a secret.
    const position = /at position (\d+)/.exec(String(error))?.[1];
    const line = position && text.slice(0, Number(position)).split('\n').length;
    throw malformed(`The body is not valid JSON${line ? `; see line ${line}` : ''}.`);
  }
  checkDepth(value, 1);
  return value;
}

/** What JSON is sent as: `curl -d` declares a form, and `fetch` plain text. */
const mayBeJson = /json|^$|^text\/plain$|^application\/x-www-form-urlencoded$/i;

/** Reads a JSON body whatever its declared type, which is blamed only on failure. Empty is `{}`. */
export async function readJson(request: Request): Promise<unknown> {
  try {
    return parseJson(decode(await readBytes(request)));
  } catch (error) {
    const [type = ''] = (request.headers.get('content-type') ?? '').split(/\s*;/, 1);
    if (mayBeJson.test(type)) throw error;
    const detail = `This route does not take ${type}. /api/v1/openapi.json says what it takes.`;
    throw new BacklotError('unsupported', 'unsupported_body', detail);
  }
}
