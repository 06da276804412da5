import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { db } from '@/lib/platform/database/db';
import { defineJob } from '@/lib/platform/job-queue/job-type';
import { enqueue } from '@/lib/platform/job-queue/queue';
import { transaction } from '@/lib/platform/transaction';
import { embedded } from '@/test/support/backends';
import { useInstance } from '@/test/support/instance';

const report = defineJob({
  name: 'report',
  payload: z.string(),
  describe: (word) => word,
  run: () => expect.unreachable('Only the nodes run it.'),
});

/** Each start of a job, which runs until it is ended here or its process dies. */
const starts: { pid: number; word: string; isRunning: boolean; end(): void }[] = [];
const running = () => starts.filter(({ isRunning }) => isRunning);
let [mostAtOnce, overlaps, holding] = [0, 0, true];

const reports = http.createServer((request, response) => {
  const [, pid, word] = request.url.split('/');
  if (running().some((other) => other.word === word)) overlaps++;
  const start = {
    pid: Number(pid),
    word,
    isRunning: true,
    end() {
      start.isRunning = false;
      response.end();
    },
  };
  response.on('close', () => (start.isRunning = false));
  starts.push(start);
  mostAtOnce = Math.max(mostAtOnce, running().length);
  if (!holding) setTimeout(start.end, 5);
});
beforeAll(() => once(reports.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void reports.close());

const nodes: ChildProcess[] = [];

async function startNode() {
  const TEST_REPORT_URL = `http://127.0.0.1:${(reports.address() as AddressInfo).port}`;
  const node = fork(path.join(import.meta.dirname, 'job-node.ts'), {
    execArgv: ['--import', 'tsx'],
    env: { ...process.env, TEST_REPORT_URL },
  });
  nodes.push(node);
  await once(node, 'message');
}

async function kill(node: ChildProcess) {
  if (node.kill('SIGKILL')) await once(node, 'exit');
}

const eventually = (read: () => unknown) => expect.poll(read, { timeout: 60_000, interval: 50 });

describe.each([
  ['SQLite', embedded],
  ['PostgreSQL', {}],
])('two nodes on %s', (_, env) => {
  useInstance(env);
  beforeAll(() => Promise.all([startNode(), startNode()]));
  afterAll(() => Promise.all(nodes.splice(0).map(kill)));
  afterEach(() => {
    starts.length = 0;
    [mostAtOnce, overlaps, holding] = [0, 0, true];
  });

  it('share the jobs, run each once, and keep to the limit together', async () => {
    const words = Array.from({ length: 100 }, (_, index) => `job${index}`);
    await transaction(async () => {
      for (const word of words) await enqueue(report, word);
    });
    const revision = await db().revision.findMany();
    await eventually(() => running().length).toBe(3);
    expect(new Set(running().map(({ pid }) => pid)).size).toBe(2);
    holding = false;
    for (const start of running()) start.end();
    await eventually(() => db().job.count()).toBe(0);
    expect(starts.map(({ word }) => word).sort()).toEqual(words.sort());
    expect({ mostAtOnce, overlaps }).toEqual({ mostAtOnce: 3, overlaps: 0 });
    expect(await db().revision.findMany()).toEqual(revision);
  });

  it('never run a job twice at once, however often it is asked for', async () => {
    holding = false;
    await eventually(async () => {
      for (let count = 0; count < 20; count++) await enqueue(report, 'same', { key: 'same' });
      return starts.length;
    }).toBeGreaterThan(10);
    await eventually(() => db().job.count()).toBe(0);
    expect(overlaps).toBe(0);
  });

  it('leave a long job with its node, and run it again once that is killed', async () => {
    await enqueue(report, 'long');
    await eventually(() => starts.length).toBe(1);
    const where = { name: `job-slot:report:${(await db().job.findFirstOrThrow()).slot}` };
    const { expiresAt } = await db().lease.findUniqueOrThrow({ where });
    await eventually(() => Date.now()).toBeGreaterThan(expiresAt + 1500);
    expect(starts).toHaveLength(1);

    holding = false;
    await kill(nodes.find(({ pid }) => pid === starts[0].pid));
    await eventually(() => db().job.count()).toBe(0);
    expect(starts.map(({ word }) => word)).toEqual(['long', 'long']);
    expect(overlaps).toBe(0);
  });
});
