import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Readable } from 'node:stream';
import S3rver from '@20minutes/s3rver';
import PQueue from 'p-queue';

/** s3rver shows an object while it is being written, and misreads `bytes=0-0`. S3 does neither. */
function mend(store) {
  const turns = new PQueue({ concurrency: 1 });
  const [put, get] = [store.putObject.bind(store), store.getObject.bind(store)];
  const remove = (bucket, key) =>
    fs.rm(store.getResourcePath(bucket, key, 'object'), { force: true });
  store.putObject = async (object) => {
    object.content = Readable.from([await buffer(object.content)]);
    return turns.add(() => remove(object.bucket, object.key).then(() => put(object)));
  };
  store.deleteObject = (bucket, key) => turns.add(() => remove(bucket, key));
  store.getObject = (bucket, key, range) =>
    turns.add(() => get(bucket, key, range?.end === 0 ? { ...range, end: Object(0) } : range));
}

/** A throw-away S3 server on loopback, which checks signatures. `stop` and `start` keep its data. */
export async function startBucket(port: number) {
  const directory = await fs.mkdtemp(path.join(os.tmpdir(), 'backlot-bucket-'));
  let server;

  async function start() {
    const place = { address: '127.0.0.1', port, directory, vhostBuckets: false };
    server = new S3rver({ ...place, silent: true, configureBuckets: [{ name: 'backlot' }] });
    mend(server.store);
    await server.run();
  }

  async function stop() {
    if (!server.httpServer.listening) return;
    const closed = server.close();
    server.httpServer.closeAllConnections();
    await closed;
  }

  await start();
  return {
    env: {
      BACKLOT_S3_ENDPOINT: `http://127.0.0.1:${port}`,
      BACKLOT_S3_BUCKET: 'backlot',
      BACKLOT_S3_ACCESS_KEY_ID: 'S3RVER',
      BACKLOT_S3_SECRET_ACCESS_KEY: 'S3RVER',
    },
    start,
    stop,
    close: () => stop().then(() => fs.rm(directory, { recursive: true, force: true })),
  };
}
