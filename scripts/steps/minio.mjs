import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram } from './find-program.mjs';
import { root, run } from './run.mjs';

const prefix = path.join(root, '.generated/minio');
const findMinio = () => findProgram('minio', [path.join(prefix, 'bin')]);

/**
 * Debian has no package of MinIO's server, so it comes from conda-forge.
 * @returns {void}
 */
export function installMinio() {
  if (findMinio() || !findProgram('micromamba')) return;
  const channel = ['--override-channels', '-c', 'conda-forge'];
  run('micromamba', ['create', '-y', '-q', '-p', prefix, ...channel, 'minio-server']);
}

/**
 * A throw-away S3 server on loopback, with one bucket. `stop` and `start` keep its data.
 * @param {number} port
 * @returns {Promise<{ env: Record<string, string> } & Record<'start' | 'stop' | 'close', () => Promise<void>>>}
 */
export async function startBucket(port) {
  const minio = findMinio();
  if (!minio) throw new Error("Put MinIO's server on PATH, or micromamba, which installs it.");
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'backlot-bucket-'));
  fs.mkdirSync(path.join(folder, 'data/backlot'), { recursive: true });
  const [address, id, secret] = [`127.0.0.1:${port}`, 'test-bucket-id', 'test-bucket-secret'];
  const args = ['server', '--quiet', '--address', address, '--certs-dir', 'certs', 'data'];
  const env = {
    ...{ ...process.env, HOME: folder, MINIO_ROOT_USER: id, MINIO_ROOT_PASSWORD: secret },
    // It would look for a newer version of itself, and open a second port for its console.
    ...{ MINIO_UPDATE: 'off', MINIO_BROWSER: 'off' },
  };
  /** @type {import('node:child_process').ChildProcess | undefined} */
  let server;

  const start = async () => {
    const child = (server = spawn(minio, args, { cwd: folder, env }));
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (s) => (output += s));
    const health = `http://${address}/minio/health/cluster`;
    while (!(await fetch(health).catch(() => undefined))?.ok) {
      if (child.exitCode !== null) throw new Error(`MinIO ended: ${output}`);
      await sleep(50);
    }
  };

  async function stop() {
    if (server?.exitCode !== null || server.signalCode) return;
    server.kill('SIGKILL');
    await once(server, 'exit');
  }

  await start();
  return {
    env: {
      BACKLOT_S3_ENDPOINT: `http://${address}`,
      BACKLOT_S3_BUCKET: 'backlot',
      BACKLOT_S3_ACCESS_KEY_ID: id,
      BACKLOT_S3_SECRET_ACCESS_KEY: secret,
    },
    start,
    stop,
    close: () => stop().then(() => fs.rmSync(folder, { recursive: true, force: true })),
  };
}
