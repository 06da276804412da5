import { open } from 'node:fs/promises';
import { fileTypeFromFile } from 'file-type';
import { lookup } from 'mime-types';
import { decodeText, textType } from './text-type';

const headBytes = 64 * 1024;

/** Formats with a signature that may be all text. Other matches in text are chance: "BMW,…". */
const textWithSignature = ['pdf', 'rtf', 'ps', 'eps', 'ics', 'vcf', 'vtt'];

/** The mimetype of a file on disk, by its content. The name only tells apart kinds of one format. */
export async function sniffType(path: string, filename: string): Promise<string> {
  const text = decodeText(await readHead(path));
  // A container that is cut short or damaged can make the detector throw.
  const found = await fileTypeFromFile(path).catch(() => undefined);
  if (text !== undefined && !textWithSignature.includes(found?.ext ?? '')) {
    return textType(text, filename);
  }
  if (found?.ext === 'apng') return 'image/png';
  if (found?.ext === 'cfb' && /\.(?:doc|xls|ppt|msg)$/i.test(filename)) {
    return lookup(filename) || found.mime;
  }
  return found?.mime.split(';')[0] ?? 'application/octet-stream';
}

async function readHead(path: string): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(headBytes), 0, headBytes, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}
