import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import fs from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { BacklotError } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { storageOutage } from '@/lib/platform/outage';
import { checkBlobKey, type BlobStore } from './blob-store';
import { askBucket, BucketRefusal } from './bucket-request';
import type { Bucket } from './bucket-settings';
import { withScratchFile } from './scratch';

/** A paused video stops reading, and its connection to the bucket falls silent with it. */
const readerPauseMs = 10 * 60_000;

/** With these the bucket refuses a body that was cut or changed on the way. */
async function describeBody(
  chunks: Iterable<Buffer> | AsyncIterable<Buffer>,
): Promise<Record<string, string>> {
  const hash = createHash('sha256');
  let length = 0;
  for await (const chunk of chunks) {
    hash.update(chunk);
    length += chunk.length;
  }
  return {
    'content-type': 'application/octet-stream',
    'content-length': String(length),
    'x-amz-content-sha256': hash.digest('hex'),
  };
}

async function orOutage<T>(key: string, work: () => Promise<T>): Promise<T> {
  checkBlobKey(key);
  try {
    return await work();
  } catch (err) {
    log().error({ err, key }, 'The bucket failed');
    throw storageOutage(err);
  }
}

/** Keeps blobs in an S3-compatible bucket. */
export function bucketStore(bucket: Bucket): BlobStore {
  async function put(key: string, body: Buffer | string): Promise<void> {
    const headers = await describeBody(typeof body === 'string' ? createReadStream(body) : [body]);
    await orOutage(key, async () => {
      (await askBucket(bucket, { method: 'PUT', key, headers, body }))?.resume();
    });
  }

  return {
    async write(key, body) {
      if (Buffer.isBuffer(body)) return put(key, body);
      // One PUT needs the length first. Unlike an upload in parts, it leaves nothing after a crash.
      return withScratchFile(async (file) => {
        await fs.writeFile(file, body);
        await put(key, file);
      });
    },
    read: (key) =>
      orOutage(key, async () => {
        const response = await askBucket(bucket, { method: 'GET', key });
        return response && buffer(response);
      }),
    open: (key, range) =>
      orOutage(key, async () => {
        const headers = range && { range: `bytes=${range.start}-${range.end}` };
        const response = await askBucket(bucket, { method: 'GET', key, headers });
        return response?.setTimeout(readerPauseMs) ?? null;
      }),
    stat: (key) =>
      orOutage(key, async () => {
        const response = (await askBucket(bucket, { method: 'HEAD', key }))?.resume();
        return response ? { size: Number(response.headers['content-length']) } : null;
      }),
    remove: (key) =>
      orOutage(key, async () => {
        (await askBucket(bucket, { method: 'DELETE', key }))?.resume();
      }),
  };
}

/** Wrong settings stop the start. A bucket that is only down does not, since it may come back. */
export async function checkBucket(bucket: Bucket): Promise<void> {
  try {
    (await askBucket(bucket, { method: 'GET', key: 'probe' }))?.resume();
  } catch (err) {
    if (!(err instanceof BucketRefusal) || err.status >= 500 || err.status === 429) {
      return log().warn({ err }, 'The bucket is not answering');
    }
    const detail = `Bad setting. BACKLOT_S3_*: ${err.message} Check the bucket's name, region and endpoint, and that the key may get, put, delete and list.`;
    throw new BacklotError('invalid', 'bad_setting', detail);
  }
}
