import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { derivativePath, pathOf, photo, scaleTo, uploadForm, visit } from '@/test/ops/scene';
import { embedded } from '@/test/support/backends';
import { TestServer } from '@/test/support/server';

/** Its data folder, log included, is a real 16 MB file system in a mount namespace of its own. */
class OnSmallDisk extends TestServer {
  override async start() {
    const script = 'mount -t tmpfs -o size=16m tmpfs "$0" && exec "$1" "$2" serve 2>"$0/log"';
    const args = [this.dataDir, process.execPath, path.resolve('bin/backlot.mjs')];
    this.process = spawn('unshare', ['--map-root-user', '--mount', 'sh', '-c', script, ...args], {
      cwd: this.dataDir,
      env: { PATH: process.env.PATH, ...this.env },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    const health = async () => (await visit(this, '/api/health')).status;
    await expect.poll(health, { timeout: 50_000, interval: 200 }).toBe(200);
  }
}

const server = new OnSmallDisk();
afterAll(() => server.close());

it('answers 503 on a full disk, serves images, and recovers when there is room', async () => {
  await server.open({ env: embedded });
  await server.ok('PUT', 'styles/small', scaleTo(40));
  await server.ok('PUT', 'styles/other', scaleTo(30));
  const file = await server.upload(await photo(), 'a.png');
  const cached = await derivativePath(server, file.id, 'small');
  const uncached = await derivativePath(server, file.id, 'other');
  await visit(server, cached);

  const filler = `/proc/${server.process.pid}/root${server.dataDir}/filler`;
  await expect(fs.writeFile(filler, Buffer.alloc(17e6))).rejects.toThrow('ENOSPC');
  const upload = () => server.api('POST', 'media', uploadForm(randomBytes(200_000), 'b.bin'));
  const save = () => server.api('PUT', 'styles/late', scaleTo(20));
  for (let round = 0; round < 10; round++) {
    for (const { status, body } of [await upload(), await save()]) {
      expect([status, body.code]).toEqual([503, 'disk_full']);
    }
  }
  for (const url of [cached, uncached, pathOf(file.url), '/api/health']) {
    expect((await visit(server, url)).status).toBe(200);
  }
  expect((await visit(server, '/api/health?deep=1')).body.failing).toEqual(['disk']);

  await fs.rm(filler);
  expect([(await upload()).status, (await save()).status]).toEqual([201, 201]);
  expect((await server.ok('GET', 'media')).items).toHaveLength(2);
});
