import { createReadStream } from 'node:fs';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { pipeline } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import aws4 from 'aws4';
import { codeOf } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import { checkBlobKey } from './blob-store';
import type { Bucket } from './bucket-settings';

export interface BucketRequest {
  method: 'GET' | 'HEAD' | 'PUT' | 'DELETE';
  key: string;
  headers?: Record<string, string>;
  /** Bytes, or the path of a file. Either can be sent again. */
  body?: Buffer | string;
}

/** An answer other than success or a missing key. Its code is S3's, such as `AccessDenied`. */
export class BucketRefusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
  ) {
    super(`The bucket answered ${status} ${code}.`);
  }
}

const silenceMs = 10_000;
const retryDelaysMs = [50, 300];

/** How far the bucket's clock is ahead of ours. It refuses a signature that is 15 minutes off. */
const clock = processWide('bucketClock', () => ({ aheadMs: 0 }));

function send(bucket: Bucket, request: BucketRequest): Promise<IncomingMessage> {
  const { method, key, body } = request;
  const url = new URL(checkBlobKey(key), bucket.url);
  const now = new Date(Date.now() + clock().aheadMs);
  const { headers } = aws4.sign(
    {
      ...{ method, service: 's3', region: bucket.region, host: url.host, path: url.pathname },
      headers: { ...request.headers, 'x-amz-date': now.toISOString().replace(/[:-]|\.\d+/g, '') },
    },
    bucket.credentials,
  );
  return new Promise((resolve, reject) => {
    const transport = url.protocol === 'https:' ? https : http;
    const outgoing = transport.request(url, { method, headers, timeout: silenceMs }, resolve);
    outgoing.on('error', reject).on('timeout', () => {
      outgoing.destroy(Object.assign(new Error('The bucket went silent.'), { code: 'ETIMEDOUT' }));
    });
    if (typeof body !== 'string') outgoing.end(body);
    else pipeline(createReadStream(body), outgoing, (error) => error && reject(error));
  });
}

async function attempt(bucket: Bucket, request: BucketRequest): Promise<IncomingMessage | null> {
  const signedAt = Date.now() + clock().aheadMs;
  const response = await send(bucket, request);
  const { statusCode = 0 } = response;
  if (statusCode >= 200 && statusCode < 300) return response;
  // Only the code is kept: the rest of an error document repeats the signature.
  const code = /<Code>(\w+)<\/Code>/.exec(await text(response))?.[1] ?? 'without an error code';
  if (request.method === 'HEAD' ? statusCode === 404 : code === 'NoSuchKey') return null;
  const theirTime = Date.parse(response.headers.date ?? '');
  if (statusCode === 403 && Math.abs(theirTime - signedAt) > 5 * 60_000) {
    clock().aheadMs = theirTime - Date.now();
    throw new Error("This machine's clock differs from the bucket's.");
  }
  throw new BucketRefusal(statusCode, code);
}

/** S3 asks clients to try again after a 5xx, and a kept connection may just have been closed. */
function isPassing(error: unknown): boolean {
  if (error instanceof BucketRefusal) return error.status >= 500 || error.status === 429;
  return codeOf(error) !== 'ETIMEDOUT';
}

/** Sends a signed request. Gives the response to read, or null if there is no such key. */
export async function askBucket(
  bucket: Bucket,
  request: BucketRequest,
): Promise<IncomingMessage | null> {
  for (const delay of retryDelaysMs) {
    try {
      return await attempt(bucket, request);
    } catch (error) {
      if (!isPassing(error)) throw error;
      await sleep(delay);
    }
  }
  return attempt(bucket, request);
}
