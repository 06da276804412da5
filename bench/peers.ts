import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '@/test/support/server';
import { send } from './timing';

export interface Peer {
  url: string;
  version: string;
  stop(): void;
}

const ipxPackage = path.join(import.meta.dirname, 'node_modules/ipx');
const nextPackage = path.resolve('node_modules/next');
const env = { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' } as const;

async function startPeer(home: string, args: (port: string) => string[]): Promise<Peer> {
  const port = String(await freePort());
  const child = spawn(process.execPath, args(port), {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const url = `http://127.0.0.1:${port}`;
  while (!(await send({ url }).catch(() => false))) {
    if (child.exitCode !== null) throw new Error(`${path.basename(home)} did not start.`);
    await sleep(100);
  }
  const { version } = JSON.parse(fs.readFileSync(path.join(home, 'package.json'), 'utf8'));
  return { url, version, stop: () => child.kill('SIGKILL') };
}

/** IPX's own server, with its defaults, on a folder. */
export function startIpx(folder: string): Promise<Peer> {
  const cli = path.join(ipxPackage, 'dist/cli.mjs');
  const options = ['--dir', folder, '--host', '127.0.0.1', '--port'];
  return startPeer(ipxPackage, (port) => [cli, 'serve', ...options, port]);
}

/** A bare Next app in `folder`: its image optimizer with `/photo.jpg`, and an empty route handler. */
export function startNext(folder: string, photo: Buffer): Promise<Peer> {
  const files = {
    'package.json': '{}',
    'next.config.mjs': 'export default { images: { deviceSizes: [800], qualities: [80] } };',
    'app/empty/route.js': `
      export const dynamic = 'force-dynamic';
      export const GET = () => Response.json({});
      export const POST = GET;`,
    'public/photo.jpg': photo,
  };
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  fs.symlinkSync(path.resolve('node_modules'), path.join(folder, 'node_modules'), 'junction');
  const cli = path.join(nextPackage, 'dist/bin/next');
  execFileSync(process.execPath, [cli, 'build', '--webpack'], { cwd: folder, env });
  return startPeer(nextPackage, (port) => [cli, 'start', folder, '-H', '127.0.0.1', '-p', port]);
}
