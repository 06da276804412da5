import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import type { ContentFacts } from '@/lib/media/file-row';
import { verifyImage } from '@/lib/media/image-facts';
import { mediaSettings } from '@/lib/media/settings';
import { readVideoSize } from '@/lib/media/video/video-size';
import { formatBytes } from '@/lib/platform/bytes';
import { BacklotError } from '@/lib/platform/errors';
import { withScratchFile } from '@/lib/platform/storage/scratch';
import { sniffType } from './sniff-type';

/** Content that has arrived whole, in a scratch file. */
export interface Staged {
  path: string;
  size: number;
  hash: string;
}

export type Content = Uint8Array | AsyncIterable<Uint8Array> | Staged;

export function uploadTooLarge(): BacklotError {
  const limit = formatBytes(mediaSettings().maxUploadBytes);
  const detail = `The file is over the limit of ${limit} (BACKLOT_MAX_UPLOAD_MB).`;
  return new BacklotError('too_large', 'upload_too_large', detail);
}

/** Streams content to a scratch file, which lasts as long as `work`. */
export function withStaged<T>(content: Content, work: (staged: Staged) => Promise<T>): Promise<T> {
  // A file stream has a `path` too.
  if (!(content instanceof Uint8Array || Symbol.asyncIterator in content)) return work(content);
  const chunks = content instanceof Uint8Array ? [content] : content;
  const hash = createHash('sha256');
  let size = 0;

  async function* measured(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > mediaSettings().maxUploadBytes) throw uploadTooLarge();
      hash.update(chunk);
      yield chunk;
    }
  }

  return withScratchFile(async (path) => {
    await writeFile(path, measured());
    return work({ path, size, hash: hash.digest('hex') });
  });
}

/** Says what staged content is. An empty file and a broken image are refused. */
export async function inspect(staged: Staged, filename: string): Promise<ContentFacts> {
  const { path, size, hash } = staged;
  if (size === 0) {
    const message = `"${filename}" is empty: it has 0 bytes.`;
    throw new BacklotError('invalid', 'empty_file', message, {
      errors: [{ path: 'file', message }],
    });
  }
  const sniffed = await sniffType(path, filename);
  // Cameras' raw formats (image/x-…) start like a TIFF, but are none that could be decoded.
  const mayBeImage = /^(?:image\/(?!x-)|application\/octet-stream)/.test(sniffed);
  const image = mayBeImage ? await verifyImage(path) : undefined;
  const video = sniffed.startsWith('video/') ? await readVideoSize(path) : undefined;
  const { width = null, height = null } = image ?? video ?? {};
  const { mimetype = sniffed, frames = null } = image ?? {};
  return { mimetype, size, hash, width, height, frames };
}
