import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { toolPath } from '@/scripts/steps/run.mjs';
import { derivativePath, photo, visit } from '@/test/ops/scene';
import { adminKey, TestServer } from '@/test/support/server';

const { folder, sources } = JSON.parse(process.env.TEST_PACKAGE);

// `npm run` passes this project's settings on, and a user's shell has none of them.
const shellEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache))|NODE_ENV)/.test(name),
  ),
);

const run = (cwd: string, program: string, ...args: string[]) =>
  promisify(execFile)(program, args, { cwd, env: shellEnv, maxBuffer: 2 ** 26 }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });

class ThroughNpx extends TestServer {
  override async start() {
    const env = { ...shellEnv, ...this.env };
    // In a process group of its own, because npx would leave the server behind.
    const options = { cwd: this.cwd, env, detached: true };
    this.process = spawn('npx', ['--no', 'backlot', 'serve'], options);
    for (const stream of [this.process.stdout, this.process.stderr]) {
      stream.on('data', (chunk) => (this.output += chunk));
    }
    await vi.waitFor(() => expect(this.output).toContain('Backlot is serving'), 90_000);
  }

  override async stop() {
    if (!this.process) return;
    process.kill(-this.process.pid, 'SIGKILL');
    await once(this.process, 'close');
  }
}

async function installInEmptyFolder(name: string) {
  const project = path.join(folder, name);
  await fs.cp('examples/extension', project, { recursive: true });
  await fs.copyFile('test/package/app.mts', path.join(project, 'app.mts'));
  await fs.writeFile(path.join(project, 'package.json'), '{ "private": true, "type": "module" }');
  await run(
    project,
    'npm',
    'install',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    sources[name],
  );
}

// Both mostly wait for the registry, so they go together.
beforeAll(() => Promise.all(Object.keys(sources).map(installInEmptyFolder)), 15 * 60_000);

describe.each(Object.keys(sources))('installed from a %s source', (name) => {
  const project = path.join(folder, name);
  const server = new ThroughNpx();
  beforeAll(async () => void (await server.open({ cwd: project })));
  afterAll(() => server.close());

  it('signs in, and serves a page with its scripts and styles', async () => {
    const headers = { cookie: (await server.signIn()).cookie };
    const page = await server.api('GET', '/admin/users', undefined, { key: null, headers });
    expect([page.status, `${page.bytes}`]).toEqual([200, expect.stringContaining('admin@')]);
    const assets = `${page.bytes}`.match(/\/_next\/static\/[^"\\]+\.(js|css)/g);
    expect(assets.length).toBeGreaterThan(2);
    for (const asset of new Set([...assets, '/embed/backlot.js', '/api/v1/openapi.json'])) {
      expect([asset, (await visit(server, asset)).status]).toEqual([asset, 200]);
    }
  });

  it("has the example config file's bundle, stream wrapper, effect and display style", async () => {
    expect((await server.ok('GET', 'bundles/cards')).state).toBe('default');
    const { id } = await server.ok('POST', 'media', { uri: 'swatch://ff8800' });
    const { bytes } = await visit(server, await derivativePath(server, id, 'poster'));
    expect(await sharp(bytes).metadata()).toMatchObject({ format: 'png', width: 320, height: 240 });
    expect((await server.ok('GET', `media/${id}/render/cards`)).style).toBe('figure:captioned');
  });

  it('finds its own fonts, images and script worker', async () => {
    const { id } = await server.upload(await photo(), 'a.png');
    const effects = [
      { type: 'overlay', file: 'module://backlot/watermark.png' },
      { type: 'text', source: 'script', script: 'return "Two is " + (1 + 1);' },
    ];
    await server.ok('PUT', 'styles/marked', { label: 'Marked', effects });
    expect((await visit(server, await derivativePath(server, id, 'marked'))).status).toBe(200);
  });

  it('gives an app its exports, with their types', async () => {
    const options = '--strict --module nodenext --target es2022 --skipLibCheck --types node';
    const types = ['--typeRoots', path.resolve('node_modules/@types')];
    const files = ['app.mts', 'backlot.config.ts'];
    await run(
      project,
      'node',
      toolPath('typescript', 'tsc'),
      ...options.split(' '),
      ...types,
      '--outDir',
      'out',
      ...files,
    );
    const { stdout } = await run(project, 'node', 'out/app.mjs', server.url, adminKey);
    expect(JSON.parse(stdout)).toEqual({
      motto: 'Hello',
      currency: 'EUR',
      authorizeAt: '/authorize',
    });
  });
});
