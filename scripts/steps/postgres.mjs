import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { findProgram } from './find-program.mjs';
import { installSystemPackages } from './system-packages.mjs';

/**
 * The folder of PostgreSQL's server programs, which Debian keeps off PATH.
 * @returns {string | undefined}
 */
function findPostgres() {
  const debian = '/usr/lib/postgresql';
  const versions = fs.existsSync(debian) ? fs.readdirSync(debian).sort().reverse() : [];
  const folders = versions.map((version) => path.join(debian, version, 'bin'));
  const initdb = findProgram('initdb', folders);
  return initdb && path.dirname(initdb);
}

/** @returns {void} */
export function installPostgres() {
  if (!findPostgres()) installSystemPackages(['postgresql']);
}

/** PostgreSQL will not run as root. These are the ids of `nobody`. */
const account = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;

/**
 * A throw-away PostgreSQL server on loopback. `stop` and `start` keep its data.
 * @param {number} port
 * @returns {Promise<{ url: string } & Record<'start' | 'stop' | 'close', () => Promise<void>>>}
 */
export async function startPostgres(port) {
  const programs = findPostgres();
  if (!programs) throw new Error("Install PostgreSQL's server, or put its initdb on PATH.");
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'backlot-postgres-'));
  if (account) fs.chownSync(folder, account.uid, account.gid);
  const options = { ...account, cwd: folder };
  // ICU sorts text as hosted databases do, and not by its bytes as SQLite does.
  const cluster = '-U backlot -A trust -E UTF8 --locale=C --locale-provider=icu --icu-locale=en-US';
  const initdb = path.join(programs, 'initdb');
  await promisify(execFile)(initdb, ['-D', folder, '--no-sync', ...cluster.split(' ')], options);

  const args = ['-D', folder, '-h', '127.0.0.1', '-p', String(port), '-k', '', '-F'];
  const postgres = path.join(programs, 'postgres');
  /** @type {import('node:child_process').ChildProcess | undefined} */
  let server;

  /** @returns {Promise<void>} */
  function start() {
    const child = (server = spawn(postgres, args, options));
    let output = '';
    return new Promise((resolve, reject) => {
      child.stderr.on('data', (chunk) => {
        output = output.slice(-2000) + chunk;
        if (output.includes('ready to accept connections')) resolve();
      });
      child.once('close', () => reject(new Error(`PostgreSQL ended: ${output}`)));
    });
  }

  async function stop() {
    if (server?.exitCode !== null) return;
    server.kill('SIGINT');
    await once(server, 'exit');
  }

  await start();
  const close = () => stop().then(() => fs.rmSync(folder, { recursive: true, force: true }));
  return { url: `postgresql://backlot@127.0.0.1:${port}/postgres`, start, stop, close };
}
