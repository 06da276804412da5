import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { BacklotError } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { storageOutage } from '@/lib/platform/outage';
import { processWide } from '@/lib/platform/process-wide';
import { checkBlobKey, type BlobStore } from './blob-store';
import type { BucketClient } from './bucket-client';
import { asRefusal } from './bucket-refusal';
import type { Bucket } from './bucket-settings';

/** A paused video stops reading, and its connection to the bucket falls silent with it. */
const readerPauseMs = 10 * 60_000;

const state = processWide('bucket', () => ({
  client: undefined as Promise<BucketClient> | undefined,
  /** Each process has its own, so that nodes do not disturb each other's probes. */
  probeKey: `probes/${randomUUID()}`,
}));

/** The SDK is loaded at its first use, so an instance without a bucket never pays for it. */
function clientOf(bucket: Bucket): Promise<BucketClient> {
  return (state().client ??= import('./bucket-client').then((module) =>
    module.createBucketClient(bucket),
  ));
}

/** Keeps blobs in an S3-compatible bucket. */
export function bucketStore(bucket: Bucket): BlobStore {
  function outage(key: string, error: unknown): BacklotError {
    const refusal = asRefusal(error, bucket);
    const err = refusal ? new Error(refusal.detail) : error;
    log().error({ err, key }, 'The bucket failed');
    return storageOutage(err, refusal?.summary);
  }

  async function ask<T>(key: string, work: (client: BucketClient) => Promise<T>): Promise<T> {
    checkBlobKey(key);
    return work(await clientOf(bucket)).catch((error) => Promise.reject(outage(key, error)));
  }

  return {
    async write(key, body) {
      if (Buffer.isBuffer(body)) return ask(key, (client) => client.put(key, body));
      checkBlobKey(key);
      const client = await clientOf(bucket);
      const source = Readable.from(body);
      try {
        await client.put(key, source);
      } catch (error) {
        // A source that breaks off is not the bucket's fault.
        throw error === source.errored ? error : outage(key, error);
      }
    },
    read: (key) =>
      ask(key, async (client) => {
        const response = await client.get(key);
        return response && buffer(response);
      }),
    open: (key, range) =>
      ask(key, async (client) => {
        const response = await client.get(key, range && `bytes=${range.start}-${range.end}`);
        return response?.setTimeout(readerPauseMs) ?? null;
      }),
    stat: (key) => ask(key, (client) => client.head(key)),
    remove: (key) => ask(key, (client) => client.delete(key)),
  };
}

/** Writes an object and deletes it. Throws the SDK's error, for `asRefusal` to read. */
export async function probeBucket(bucket: Bucket): Promise<void> {
  const client = await clientOf(bucket);
  const { probeKey } = state();
  await client.put(probeKey, Buffer.from('Backlot checks that it can write here.\n'));
  await client.delete(probeKey);
  // Without the right to list, Amazon refuses to say that a key is missing.
  (await client.get(probeKey))?.resume();
}

/**
 * Wrong settings stop the start. A bucket that is only down does not, since it may come back. A
 * command may have a key that only reads, as for a backup, so it is not asked to write.
 */
export async function checkBucket(bucket: Bucket, { isCommand = false } = {}): Promise<void> {
  const client = await clientOf(bucket);
  try {
    if (isCommand) (await client.get(state().probeKey))?.resume();
    else await probeBucket(bucket);
  } catch (err) {
    const refusal = asRefusal(err, bucket);
    if (!refusal) return log().warn({ err }, 'The bucket is not answering');
    const advice = bucket.credentials
      ? 'that the key may'
      : 'that BACKLOT_S3_ACCESS_KEY_ID and BACKLOT_S3_SECRET_ACCESS_KEY, or an AWS role or profile, may';
    const detail = `Bad setting. BACKLOT_S3_*: ${refusal.detail} Check the bucket's name, region and endpoint, and ${advice} get, put, delete and list.`;
    throw new BacklotError('invalid', 'bad_setting', detail);
  }
}
