import { randomBytes, randomUUID } from 'node:crypto';
import dns from 'node:dns';
import { once } from 'node:events';
import http from 'node:http';
import os from 'node:os';
import { buffer } from 'node:stream/consumers';
import { S3 } from '@aws-sdk/client-s3';
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { resetProcessWide } from '@/lib/platform/process-wide';
import { storage } from '@/lib/platform/storage/storage';
import { photo, uploadForm } from '@/test/ops/scene';
import { embedded } from '@/test/support/backends';
import { TestServer } from '@/test/support/server';

process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

const minio = JSON.parse(process.env.TEST_CLUSTER);
const accessKeyId = minio.BACKLOT_S3_ACCESS_KEY_ID;
const secretAccessKey = minio.BACKLOT_S3_SECRET_ACCESS_KEY;
const s3 = new S3({
  endpoint: minio.BACKLOT_S3_ENDPOINT,
  region: 'us-east-1',
  forcePathStyle: true,
  credentials: { accessKeyId, secretAccessKey },
});
const noKey = { BACKLOT_S3_ACCESS_KEY_ID: '', BACKLOT_S3_SECRET_ACCESS_KEY: '' };

let Bucket, env, intercept;

async function listen(handler) {
  const server = http.createServer(handler);
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Passes requests on to MinIO, except those that `intercept` takes. */
function relay(request, response) {
  if (intercept(request, response)) return;
  const { method, headers, url } = request;
  const onward = http.request(minio.BACKLOT_S3_ENDPOINT + url, { method, headers }, (reply) =>
    reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
  );
  request.pipe(onward.on('error', () => response.destroy()));
}

function refuse(request, response, status, code, message = 'No.') {
  const document = `<Error><Code>${code}</Code><Message>${message}</Message></Error>`;
  return request.resume().on('end', () => response.writeHead(status).end(document));
}

beforeEach(async () => {
  Bucket = randomUUID();
  await s3.createBucket({ Bucket });
  intercept = () => false;
  const endpoint = await listen(relay);
  const own = { BACKLOT_S3_BUCKET: Bucket, BACKLOT_S3_ENDPOINT: endpoint, DATABASE_URL: '' };
  env = { ...embedded, ...minio, ...own };
});

afterEach(() => {
  vi.unstubAllEnvs();
  resetProcessWide();
});

function openStore(more = {}) {
  const all = { ...env, BACKLOT_LOG_LEVEL: 'silent', ...more };
  for (const [name, value] of Object.entries(all)) vi.stubEnv(name, value);
  resetProcessWide();
  return storage();
}

function startNode(more = {}) {
  const server = new TestServer();
  onTestFinished(() => server.close());
  return server.open({ env: { ...env, ...more } });
}

const keys = async () =>
  ((await s3.listObjectsV2({ Bucket })).Contents ?? []).map(({ Key }) => Key);

async function* inChunks(bytes, failure?) {
  for (let at = 0; at < bytes.length; at += 1e6) yield bytes.subarray(at, at + 1e6);
  if (failure) throw failure;
}

/** Has MinIO issue a temporary key, limited to the actions given. */
async function temporaryKey(Action) {
  const Policy = JSON.stringify({
    Version: '2012-10-17',
    Statement: [{ Effect: 'Allow', Action, Resource: ['arn:aws:s3:::*'] }],
  });
  const body = `${new URLSearchParams({ Action: 'AssumeRole', Version: '2011-06-15', Policy })}`;
  const { protocol, hostname, host, port } = new URL(minio.BACKLOT_S3_ENDPOINT);
  const headers = { host, 'content-type': 'application/x-www-form-urlencoded' };
  const request = { method: 'POST', protocol, hostname, port, path: '/', headers, body };
  const signed = await (await s3.config.signer()).sign(request, { signingService: 'sts' });
  const reply = await (await fetch(minio.BACKLOT_S3_ENDPOINT, signed)).text();
  const field = (name) => new RegExp(`<${name}>(.+?)<`).exec(reply)[1];
  return {
    BACKLOT_S3_ACCESS_KEY_ID: field('AccessKeyId'),
    BACKLOT_S3_SECRET_ACCESS_KEY: field('SecretAccessKey'),
    BACKLOT_S3_SESSION_TOKEN: field('SessionToken'),
  };
}

it.each([
  ['write', ['s3:GetObject', 's3:ListBucket', 's3:DeleteObject']],
  ['delete', ['s3:GetObject', 's3:ListBucket', 's3:PutObject']],
])("stops the start with the bucket's reason when the key may not %s", async (_, actions) => {
  const key = await temporaryKey(actions);
  const { message } = await startNode(key).catch((error) => error);
  expect(message).toContain('The bucket answered 403 AccessDenied. It says: "Access Denied."');
  for (const secret of Object.values(key)) expect(message).not.toContain(secret);
});

it('lets a command run with a key that only reads', async () => {
  const server = await startNode();
  Object.assign(server.env, await temporaryKey(['s3:GetObject', 's3:ListBucket']));
  expect(await server.cli(['export'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('backlot: 1'),
  });
});

it('stops the start for a bucket that does not exist', async () => {
  await expect(startNode({ BACKLOT_S3_BUCKET: 'absent' })).rejects.toThrow('404 NoSuchBucket');
});

it('names the refusal of writes in the deep health check, and leaves no probe behind', async () => {
  const server = await startNode();
  const health = async () => (await server.api('GET', '/api/health?deep=1')).body;
  expect(await health()).toEqual({ status: 'ok' });
  expect(await keys()).toEqual([]);

  const words = `Account 42 is locked for ${secretAccessKey}.`;
  intercept = (request, response) =>
    request.method === 'PUT' && refuse(request, response, 400, 'InvalidRequest', words);
  await expect.poll(health, { timeout: 30_000 }).toMatchObject({
    failing: ['storage'],
    detail: 'Not working: storage. The bucket answered 400 InvalidRequest.',
  });
  const { body } = await server.api('POST', 'media', uploadForm(await photo(), 'a.png'));
  expect(body).toMatchObject({ status: 503, detail: 'The bucket answered 400 InvalidRequest.' });
  await expect.poll(() => server.output).toContain('Account 42 is locked for [redacted].');
  expect(server.output).not.toContain(secretAccessKey);
  expect(server.output).not.toContain('Warning');
});

it('starts while the bucket only times out', async () => {
  intercept = (request, response) => refuse(request, response, 400, 'RequestTimeout');
  const server = await startNode();
  await expect.poll(() => server.output).toContain('The bucket is not answering');
});

it.each([
  [400, 'RequestTimeout'],
  [503, 'SlowDown'],
])('sends a body again after %i %s', async (status, code) => {
  let refused = 0;
  intercept = (request, response) =>
    refused < 2 && ++refused && refuse(request, response, status, code);
  const bytes = randomBytes(1_500_000);
  await openStore().write('files/one', inChunks(bytes));
  expect([refused, (await storage().read('files/one')).equals(bytes)]).toEqual([2, true]);
});

it('keeps objects under the prefix, whatever the AWS_ variables say', async () => {
  await s3.putObject({ Bucket, Key: 'apps/backlot/files/old', Body: 'old' });
  const store = openStore({
    BACKLOT_S3_PREFIX: '/apps/backlot/',
    AWS_ENDPOINT_URL: await listen((_, response) => response.writeHead(403).end()),
    AWS_USE_DUALSTACK_ENDPOINT: 'true',
    AWS_ACCESS_KEY_ID: 'another',
    AWS_SECRET_ACCESS_KEY: 'program',
  });
  expect(String(await store.read('files/old'))).toBe('old');
  await store.write('files/empty', inChunks(Buffer.alloc(0)));
  expect(await store.stat('files/empty')).toEqual({ size: 0 });
  expect(await keys()).toEqual(['apps/backlot/files/empty', 'apps/backlot/files/old']);
});

it("puts the bucket's name in the host when told to", async () => {
  const { lookup } = dns;
  const spy = vi
    .spyOn(dns, 'lookup')
    .mockImplementation((_, ...rest) => lookup('127.0.0.1', ...rest));
  onTestFinished(() => spy.mockRestore());
  let asked;
  intercept = ({ headers, url }, response) => {
    asked = new URL(url, `http://${headers.host}`);
    return response.writeHead(404).end();
  };
  await openStore({
    BACKLOT_S3_ENDPOINT: `${env.BACKLOT_S3_ENDPOINT.replace('127.0.0.1', 'localhost')}/s3`,
    BACKLOT_S3_BUCKET: 'my.media',
    BACKLOT_S3_PATH_STYLE: '0',
  }).stat('files/one');
  expect([asked.hostname, asked.pathname]).toEqual(['my.media.localhost', '/s3/files/one']);
});

it('writes to a bucket with Object Lock, whole or in parts, each with a checksum', async () => {
  const locked = { Bucket: randomUUID() };
  await s3.createBucket({ ...locked, ObjectLockEnabledForBucket: true });
  const Rule = { DefaultRetention: { Mode: 'GOVERNANCE', Days: 1 } };
  const ObjectLockConfiguration = { ObjectLockEnabled: 'Enabled', Rule };
  await s3.putObjectLockConfiguration({ ...locked, ObjectLockConfiguration });
  const sums = [];
  intercept = ({ method, headers }) => void (method === 'PUT' && sums.push(headers['content-md5']));

  const store = openStore({ BACKLOT_S3_BUCKET: locked.Bucket });
  const bytes = randomBytes(20_000_000);
  await store.write('files/small', Buffer.from('small'));
  await store.write('files/large', inChunks(bytes));
  expect((await store.read('files/large')).equals(bytes)).toBe(true);
  expect(sums).toEqual(Array(4).fill(expect.stringMatching(/^.{22}==$/)));
});

it('leaves no parts of a large file whose source breaks off', async () => {
  const failure = new Error('Broken off');
  const writing = openStore().write('files/half', inChunks(randomBytes(20_000_000), failure));
  await expect(writing).rejects.toBe(failure);
  const { Uploads = [] } = await s3.listMultipartUploads({ Bucket, Prefix: 'files/half' });
  expect([Uploads, await keys()]).toEqual([[], []]);
});

it('asks a silent bucket once, and meanwhile waits for any number of paused readers', async () => {
  const store = openStore();
  const bytes = randomBytes(400_000);
  await store.write('files/video', bytes);
  const paused = await Promise.all(Array.from({ length: 60 }, () => store.open('files/video')));
  let asked = 0;
  intercept = () => ++asked;
  await expect(store.read('files/video')).rejects.toMatchObject({ code: 'storage_unavailable' });
  expect(asked).toBe(1);
  for (const reader of paused) expect((await buffer(reader)).equals(bytes)).toBe(true);
});

it('waits longer for an answer than the bucket lets a connection idle', async () => {
  const store = openStore();
  intercept = (_, response) => response.writeHead(204, { 'keep-alive': 'timeout=2' }).end();
  await store.remove('files/one');
  intercept = (_, response) => setTimeout(() => response.end('slow'), 2000);
  expect(String(await store.read('files/one'))).toBe('slow');
});

it("signs by the bucket's clock when this machine's is an hour behind, and once it is put right", async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() - 3_600_000, shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  intercept = (_, response) => void (response.sendDate = false);
  expect(await openStore().stat('files/none')).toBeNull();
  vi.useRealTimers();
  await storage().write('files/one', Buffer.from('one'));
  expect(await keys()).toEqual(['files/one']);
});

/** Keeps the chain from the developer's own ~/.aws. */
const noProfile = { AWS_CONFIG_FILE: os.devNull, AWS_SHARED_CREDENTIALS_FILE: os.devNull };

it('starts with a key from the AWS variables', async () => {
  const key = { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey };
  const server = await startNode({ ...noKey, ...noProfile, ...key });
  await server.upload(await photo(), 'a.png');
  expect(await keys()).toContainEqual(expect.stringMatching(/^files\//));
});

it("takes a container's role, and renews its key before that expires", async () => {
  const issued = [await temporaryKey(['s3:*']), await temporaryKey(['s3:*'])];
  let asked = 0;
  const roleService = await listen((_, response) => {
    const isFirst = asked++ === 0;
    const [AccessKeyId, SecretAccessKey, Token] = Object.values(issued[isFirst ? 0 : 1]);
    const Expiration = new Date(Date.now() + (isFirst ? 2 : 60) * 60_000);
    response.end(JSON.stringify({ AccessKeyId, SecretAccessKey, Token, Expiration }));
  });
  let lastToken;
  intercept = ({ headers }) => void (lastToken = headers['x-amz-security-token']);
  const role = { AWS_CONTAINER_CREDENTIALS_FULL_URI: roleService };
  const store = openStore({ ...noKey, ...noProfile, ...role });
  const tokenOfWrite = () => store.write('files/one', Buffer.from('one')).then(() => lastToken);
  await expect.poll(tokenOfWrite, { timeout: 30_000 }).toBe(issued[1].BACKLOT_S3_SESSION_TOKEN);
});

it('stops the start when the chain finds no credentials', async () => {
  await expect(startNode({ ...noKey, ...noProfile })).rejects.toThrow(
    /No AWS credentials were found.*BACKLOT_S3_ACCESS_KEY_ID/,
  );
});

it('loads the SDK only when a bucket is set', async () => {
  const report = `process.on('exit', () => console.log('SDK files:', Object.keys(
    process.getBuiltinModule('module')._cache).filter((file) => file.includes('@aws-sdk')).length))`;
  const nodeFlags = ['--import', `data:text/javascript,${encodeURIComponent(report)}`];
  async function filesLoaded(variables) {
    const server = new TestServer();
    onTestFinished(() => server.close());
    await server.open({ env: variables, nodeFlags });
    await server.upload(await photo(), 'a.png');
    await server.ok('GET', '/api/health?deep=1');
    await server.stop();
    await expect.poll(() => server.output).toContain('SDK files:');
    return Number(/SDK files: (\d+)/.exec(server.output)[1]);
  }
  expect(await filesLoaded(embedded)).toBe(0);
  expect(await filesLoaded(env)).toBeGreaterThan(0);
});
