import { createHash } from 'node:crypto';
import sharp from 'sharp';
import { afterEach, expect, it } from 'vitest';
import { derivativePath, pathOf, scaleTo, textVariable, visit } from '@/test/ops/scene';
import { embedded } from '@/test/support/backends';
import { TestServer } from '@/test/support/server';

/** Each costs a start of the server, so CI asks for fewer. */
const kills = Number(process.env.TEST_KILLS ?? 20);

let server: TestServer;
afterEach(() => server.close());

const digest = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');
const noise = { type: 'gaussian', mean: 128, sigma: 60 } as const;
const create = { width: 320, height: 240, channels: 3, background: 'grey', noise } as const;

/** Keeps uploads, saves and renders under way, and kills the server once `quota` have been answered. */
async function workUntilKilled(round: number, quota: number, acknowledged) {
  let [answered, begun] = [0, 0];
  let killed: Promise<void> | undefined;
  async function upload() {
    const bytes = await sharp({ create }).png({ compressionLevel: 0 }).toBuffer();
    acknowledged.sent.add(digest(bytes));
    const { id } = await server.upload(bytes, 'noise.png');
    acknowledged.files.set(id, digest(bytes));
    return id;
  }
  async function save() {
    const name = `v${round}_${begun++}`;
    await server.ok('PUT', `variables/${name}`, textVariable(name));
    acknowledged.values[name] = name;
  }
  const render = async () => visit(server, await derivativePath(server, await upload(), 'small'));

  async function repeat(work) {
    try {
      for (;;) {
        await work();
        if (work === render && ++answered >= quota) {
          // The derivative is stored just after its answer, so the delay sweeps across that write.
          await new Promise((resolve) => setTimeout(resolve, (20 * round) / kills));
          killed ??= server.stop('SIGKILL');
        }
      }
    } catch (error) {
      if (!killed) throw error;
    }
  }
  await Promise.all([upload, save, render, render].map(repeat));
  await killed;
}

it.each([
  // Here the kill takes the database and the file store down with it, in the middle of their writes.
  ['SQLite and the disk', embedded],
  ['PostgreSQL and a bucket', {}],
])(
  'loses no acknowledged write and serves no broken image when killed on %s',
  async (_, env) => {
    server = new TestServer();
    await server.open({ env });
    await server.ok('PUT', 'styles/small', scaleTo(200));
    const acknowledged = { sent: new Set(), files: new Map(), values: {} };
    for (let round = 0; round < kills; round++) {
      await workUntilKilled(round, 1 + (round % 3), acknowledged);
      await server.start();
    }

    expect(Object.keys(acknowledged.values).length).toBeGreaterThan(kills);
    expect((await server.ok('GET', 'resolve')).values).toMatchObject(acknowledged.values);
    const found = {};
    for (let cursor = ''; cursor !== null;) {
      const page = await server.ok('GET', `media?${cursor && new URLSearchParams({ cursor })}`);
      cursor = page.nextCursor;
      // A file whose answer was lost may be there too, and must then be whole.
      for (const { id, url } of page.items) {
        found[id] = digest((await visit(server, pathOf(url))).bytes);
        expect(acknowledged.sent).toContain(found[id]);
        const { bytes } = await visit(server, await derivativePath(server, id, 'small'));
        expect(await sharp(bytes).removeAlpha().raw().toBuffer()).toHaveLength(200 * 150 * 3);
      }
    }
    expect(found).toMatchObject(Object.fromEntries(acknowledged.files));
  },
  600_000,
);
