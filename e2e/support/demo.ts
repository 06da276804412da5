import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { freePort, TestServer } from '../../test/support/server';

/** Runs the demo on the present build, and reads how to sign in from what it prints. */
export async function startDemo() {
  const port = await freePort();
  const server = new TestServer();
  server.url = `http://localhost:${port}`;
  const child = spawn(process.execPath, ['--import', 'tsx', 'demo/run.ts'], {
    cwd: path.resolve(import.meta.dirname, '../..'),
    env: { ...process.env, PORT: String(port), HOST: '127.0.0.1', BACKLOT_URL: server.url },
  });
  await new Promise<void>((resolve, reject) => {
    const collect = (chunk: Buffer) => {
      server.output += chunk;
      if (server.output.includes('Ctrl+C')) resolve();
    };
    child.stdout.on('data', collect);
    child.stderr.on('data', collect);
    child.once('close', () => reject(new Error(`The demo ended: ${server.output}`)));
  });
  const [admin, manager] = [...server.output.matchAll(/(\S+@example\.org) +(\S+)/g)].map(
    ([, email, password]) => ({ email, password }),
  );
  return {
    ...{ server, admin, manager },
    apiKey: /BACKLOT_API_KEY=(\S+)/.exec(server.output)![1],
    async stop() {
      child.kill();
      await once(child, 'close');
    },
  };
}
