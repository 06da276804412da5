import { createHash } from 'node:crypto';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { S3, type S3ClientConfig } from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { megabyte } from '@/lib/platform/bytes';
import type { Bucket } from './bucket-settings';

export interface BucketClient {
  put(key: string, body: Buffer | Readable): Promise<void>;
  /** `range` is the value of a `Range` header. */
  get(key: string, range?: string): Promise<IncomingMessage | null>;
  head(key: string): Promise<{ size: number } | null>;
  delete(key: string): Promise<void>;
}

const silenceMs = 10_000;

/**
 * Ends a connection that falls silent. The SDK's own time-out would be retried, which triples a
 * visitor's wait, and it cannot be lengthened for the one response whose reader may pause.
 */
function agentFor(Agent: typeof http.Agent): http.Agent {
  const agent = new Agent({ keepAlive: true, timeout: silenceMs });
  const connect = agent.createConnection.bind(agent);
  agent.createConnection = (options, callback) => {
    const socket = connect(options, callback);
    return socket?.on('timeout', () => socket.destroy(new Error('The bucket went silent.')));
  };
  // Node leaves a kept connection with the shorter time-out that the server gave for idling.
  const reuse = agent.reuseSocket.bind(agent);
  agent.reuseSocket = (socket, request) => reuse((socket as Socket).setTimeout(silenceMs), request);
  return agent;
}

function configFor({ url, region, credentials }: Bucket): S3ClientConfig {
  return {
    region,
    credentials,
    // The address holds the bucket and the prefix. AWS_ENDPOINT_URL and its like do not move it.
    endpointProvider: () => ({ url: new URL(url.href.replace(/\/$/, '')) }),
    ignoreConfiguredEndpointUrls: true,
    // In the mode `auto`, the SDK would ask the instance metadata service where it runs.
    defaultsMode: 'standard',
    requestHandler: {
      httpAgent: agentFor(http.Agent),
      httpsAgent: agentFor(https.Agent),
      socketTimeout: 0,
    },
    // Several S3-compatible services refuse the newer checksum headers; see `addContentMd5`.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    expectContinueHeader: false,
  };
}

/** Every service checks a body against this header, and Object Lock refuses a write without one. */
function addContentMd5(s3: S3): void {
  s3.middlewareStack.add(
    (next) => (args) => {
      const { headers, body } = args.request as { headers: Record<string, string>; body?: unknown };
      if (body instanceof Uint8Array) {
        headers['content-md5'] = createHash('md5').update(body).digest('base64');
      }
      return next(args);
    },
    { step: 'build', name: 'contentMd5' },
  );
}

/**
 * The SDK signs by the bucket's clock, and tries again when it finds ours to be wrong. It does not
 * when ours has just been put right, although that spoils a signature in the same way.
 */
function retryAfterClockChange(s3: S3): void {
  s3.middlewareStack.add(
    (next) => (args) => {
      const offset = s3.config.systemClockOffset;
      return next(args).catch((error: unknown) => {
        if (Math.abs(s3.config.systemClockOffset - offset) < 4 * 60_000) throw error;
        return next(args);
      });
    },
    { step: 'initialize', name: 'clockChange' },
  );
}

/** A 404 of another name, such as `NoSuchBucket`, must not pass for a missing file. */
function nullIfNamed(name: string): (error: unknown) => null {
  return (error) => {
    if (error instanceof Error && error.name === name) return null;
    throw error;
  };
}

/** The AWS SDK, set up for one bucket. It finds and renews credentials, signs and retries. */
export function createBucketClient(bucket: Bucket): BucketClient {
  // The notice is about later versions than the pinned one, and would break the JSON log.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  const s3 = new S3(configFor(bucket));
  addContentMd5(s3);
  retryAfterClockChange(s3);
  const at = (key: string) => ({ Bucket: bucket.name, Key: key });

  return {
    async put(key, body) {
      const params = { ...at(key), Body: body, ContentType: 'application/octet-stream' };
      await new Upload({ client: s3, params, partSize: 8 * megabyte, queueSize: 2 }).done();
    },
    get: (key, range) =>
      s3
        .getObject({ ...at(key), Range: range })
        .then(({ Body }) => Body as IncomingMessage, nullIfNamed('NoSuchKey')),
    head: (key) =>
      s3
        .headObject(at(key))
        .then(({ ContentLength = 0 }) => ({ size: ContentLength }), nullIfNamed('NotFound')),
    async delete(key) {
      await s3.deleteObject(at(key)).catch(nullIfNamed('NoSuchKey'));
    },
  };
}
