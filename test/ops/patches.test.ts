// Each test shows a dependency's fault without Backlot's patch. When one fails after an upgrade,
// the fault may be gone: remove the patch that its name gives, and the test with it.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { createClient } from '@libsql/client';
import { NodeNextRequest, NodeNextResponse } from 'next/dist/server/base-http/node';
import { sendResponse } from 'next/dist/server/send-response';
import { expect, it, onTestFinished } from 'vitest';
import manifest from '@/package.json';
import { freePort } from '@/test/support/server';

it("route-headers.ts is needed: Next drops a route's Content-Length", async () => {
  const server = http.createServer((request, response) => {
    const answer = new Response('four', { headers: { 'content-length': '4' } });
    void sendResponse(new NodeNextRequest(request), new NodeNextResponse(response), answer);
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const reply = await fetch(`http://127.0.0.1:${server.address().port}`);
  expect([await reply.text(), reply.headers.get('content-length')]).toEqual(['four', null]);
});

it("route-headers.ts is needed: Next adds its router's headers to a route's Vary", async () => {
  const port = await freePort();
  const args = ['node_modules/next/dist/bin/next', 'start', '-H', '127.0.0.1', '-p', `${port}`];
  const env = { NEXT_TELEMETRY_DISABLED: '1' };
  const next = spawn(process.execPath, args, { env, stdio: 'ignore' });
  onTestFinished(() => void next.kill('SIGKILL'));
  const ask = () => fetch(`http://127.0.0.1:${port}/api/health`);
  await expect.poll(async () => (await ask()).status, { timeout: 100_000 }).toBe(200);
  expect((await ask()).headers.get('vary')).toMatch(/\brsc\b.*next-router/);
});

it('onOneConnection in sqlite.ts is needed: libsql leaves a file open for each transaction', async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'backlot-libsql-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const file = path.join(folder, 'plain.db');
  const client = createClient({ url: `file:${file}` });
  // They are kept, so that no garbage collection closes their files before the count.
  const finished = [];
  for (let round = 0; round < 10; round++) {
    const transaction = await client.transaction('write');
    await transaction.commit();
    transaction.close();
    finished.push(transaction);
  }
  client.close();
  const { dev, ino } = fs.statSync(file);
  const handles = fs
    .readdirSync('/dev/fd')
    .map((name) => fs.statSync(`/dev/fd/${name}`, { throwIfNoEntry: false }))
    .filter((open) => open?.dev === dev && open.ino === ino);
  expect(handles.length).toBeGreaterThanOrEqual(finished.length);
});

const isOldestNode = manifest.engines.node.startsWith(`>=${parseInt(process.versions.node)}.`);

// The patch has to stay for as long as the oldest supported Node.js needs it.
it.runIf(isOldestNode)(
  "reclaim.ts is needed: only a forced collection frees sharp's pixels",
  () => {
    const script = `
    const { setImmediate: nextTurn } = require('node:timers/promises');
    const create = { width: 4096, height: 2048, channels: 4, background: 'red' };
    async function renderAndDrop() {
      const { buffer } = await require('sharp')({ create }).raw().toBuffer();
      try {
        structuredClone(buffer, { transfer: [buffer] });
      } catch {}
      return { pixels: new WeakRef(buffer), detached: buffer.byteLength === 0 };
    }
    renderAndDrop().then(async ({ pixels, detached }) => {
      await nextTurn();
      await nextTurn();
      const freedAlone = !pixels.deref();
      await nextTurn();
      gc();
      console.log(JSON.stringify({ detached, freedAlone, freedByForce: !pixels.deref() }));
    });`;
    const output = execFileSync(process.execPath, ['--expose-gc', '-e', script]);
    expect(JSON.parse(output)).toEqual({ detached: false, freedAlone: false, freedByForce: true });
  },
);
