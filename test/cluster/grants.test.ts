import fs from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { startPostgres } from '@/scripts/steps/postgres.mjs';
import { startStandIn } from '@/test/oauth/stand-in';
import { scaleTo } from '@/test/ops/scene';
import { embedded, runSql } from '@/test/support/backends';
import { freePort, TestServer } from '@/test/support/server';

/** Five rounds meet each fault once. Two of them cost a start of a server. */
const rounds = Number(process.env.TEST_GRANT_ROUNDS ?? 5);

const nodes = [new TestServer(), new TestServer()];
const names = ['north', 'east', 'south', 'west'];
const soon = { timeout: 60_000, interval: 25 };
let database, provider;

/** Rotates refresh tokens, and ends a grant for good when it sees a spent one. */
const grants = new Map(names.map((name) => [name, { serial: 0, isDead: false }]));
/** While this is set, the provider has rotated but holds its replies back. */
let heldReplies: (() => void)[] | undefined;

const pairOf = (name: string) => {
  const { serial } = grants.get(name);
  return { access_token: `access.${name}.${serial}`, refresh_token: `${name}.${serial}` };
};

async function answer({ params }) {
  const [name] = params.refresh_token.split('.');
  const grant = grants.get(name);
  grant.isDead ||= params.refresh_token !== pairOf(name).refresh_token;
  if (grant.isDead) return { status: 400, body: { error: 'invalid_grant' } };
  grant.serial++;
  const body = pairOf(name);
  await new Promise<void>((resolve) => (heldReplies ? heldReplies.push(resolve) : resolve()));
  return { body };
}

beforeAll(async () => {
  [database, provider] = [await startPostgres(await freePort()), await startStandIn()];
  provider.answer = answer;
  // Each node has a data folder of its own.
  const env = { ...embedded, DATABASE_URL: database.url, BACKLOT_SECRET: 'grants-'.repeat(6) };
  for (const node of nodes) await node.open({ env });
  const client = { label: 'CRM', ...provider.client, ...provider.serverSide, timeoutSeconds: 30 };
  await nodes[0].ok('PUT', 'oauth-clients/crm', client);
  for (const name of names) {
    await nodes[0].ok('PUT', `oauth-clients/crm/connections/${name}`, pairOf(name));
  }
  await vi.waitFor(() => nodes[1].ok('GET', 'oauth-clients/crm'), soon);
});

afterAll(async () => {
  await Promise.all(nodes.map((node) => node.close()));
  await Promise.all([database.close(), provider.close()]);
});

const latestTokens = () => names.map((name) => pairOf(name).access_token);

/** Asks a node to replace these access tokens. The node may be stopped before it answers. */
const askAll = (node: TestServer, rejected: string[]) =>
  Promise.all(
    names.map((connection, index) =>
      node
        .api('POST', 'oauth-clients/crm/token', { connection, rejected: rejected[index] })
        .catch(() => undefined),
    ),
  );

/** Has a node refresh every connection, and lets `fault` strike before the provider's replies. */
async function refreshDuring(node: TestServer, fault: () => Promise<unknown>) {
  heldReplies = [];
  const replies = askAll(node, latestTokens());
  await vi.waitFor(() => expect(heldReplies).toHaveLength(names.length), soon);
  await fault();
  for (const send of heldReplies) send();
  heldReplies = undefined;
  return { replies };
}

async function signalStop(node: TestServer) {
  const from = node.output.length;
  const stopped = node.stop('SIGTERM');
  await vi.waitFor(() => expect(node.output.slice(from)).toContain('Stopping'), soon);
  return { stopped };
}

/** Ends an outage that was longer than any lease, and gives `other` the chance to send a spent token. */
async function recover(other: TestServer, spent: string[]) {
  await database.start();
  await runSql(database.url, `DELETE FROM "Lease" WHERE name LIKE 'oauth:%'`);
  await vi.waitFor(() => other.ok('GET', 'oauth-clients/crm/connections'), soon);
  const replies = askAll(other, spent);
  await Promise.race([replies, sleep(300)]);
  return { replies };
}

function importOf(round: number, length = 50) {
  const styles = Array.from({ length }, (_, n) => [`s${n}`, scaleTo(round + n + 1)]);
  const file = JSON.stringify({ backlot: 1, styles: Object.fromEntries(styles) });
  const form = new FormData();
  form.set('file', new Blob([file]), 'styles.json');
  return form;
}

type Fault = (sender: TestServer, other: TestServer, round: number) => Promise<unknown>;

const faults: Record<string, Fault> = {
  async 'a database outage'(sender, other) {
    const spent = latestTokens();
    await (
      await refreshDuring(sender, database.stop)
    ).replies;
    // The other node is the first to reach the database again.
    sender.process.kill('SIGSTOP');
    const { replies } = await recover(other, spent).finally(() => sender.process.kill('SIGCONT'));
    await replies;
  },

  async 'a long import'(sender, other, round) {
    const spent = latestTokens();
    let importing;
    const { replies } = await refreshDuring(sender, async () => {
      importing = sender.ok('POST', 'import', importOf(round, 400));
      const firstWidth = async () => (await other.ok('GET', 'styles/s0')).effects[0].width;
      await vi.waitFor(async () => expect(await firstWidth()).toBe(round + 1), soon);
    });
    const [{ results }] = await Promise.all([importing, replies, askAll(other, spent)]);
    expect(results.filter(({ status }) => status !== 'skipped')).toHaveLength(400);
  },

  async 'an import that waits for the write lock'(sender, other, round) {
    const spent = latestTokens();
    const writer = new pg.Client(database.url);
    await writer.connect();
    let importing;
    const { replies } = await refreshDuring(sender, async () => {
      // Stands for the part of a long import that holds the lock for longer than a lease.
      await writer.query('BEGIN; UPDATE "Revision" SET value = value');
      await runSql(database.url, `DELETE FROM "Lease" WHERE name LIKE 'oauth:%'`);
      importing = other.ok('POST', 'import', importOf(round));
    });
    const others = askAll(other, spent);
    await sleep(300);
    await writer.end();
    const [{ results }] = await Promise.all([importing, replies, others]);
    expect(results.filter(({ status }) => status !== 'skipped')).toHaveLength(50);
  },

  async 'SIGTERM during an outage'(sender, other) {
    const spent = latestTokens();
    let stopping;
    await refreshDuring(sender, async () => {
      await database.stop();
      stopping = await signalStop(sender);
    });
    await stopping.stopped;
    // As on another machine, its disk is out of the other node's reach.
    await fs.rename(sender.dataDir, `${sender.dataDir}-away`);
    const { replies } = await recover(other, spent);
    await fs.rename(`${sender.dataDir}-away`, sender.dataDir);
    await Promise.all([sender.start(), replies]);
  },

  async SIGTERM(sender, other) {
    const spent = latestTokens();
    let stopping;
    await refreshDuring(sender, async () => (stopping = await signalStop(sender)));
    await Promise.all([askAll(other, spent), stopping.stopped]);
    await sender.start();
  },
};

it(
  `loses no grant in ${rounds} rounds of faults during refreshes`,
  { timeout: rounds * 60_000 },
  async () => {
    const kinds = Object.entries(faults);
    for (let round = 0; round < rounds; round++) {
      const [name, fault] = kinds[round % kinds.length];
      const [sender, other] = Math.floor(round / kinds.length) % 2 ? nodes.toReversed() : nodes;
      const spent = latestTokens();
      await fault(sender, other, round);
      const dead = names.filter((each) => grants.get(each).isDead);
      expect(dead, `Round ${round}, ${name}`).toEqual([]);
      for (const node of nodes) {
        const tokens = async () =>
          (await askAll(node, spent)).map((reply) => reply?.body.accessToken);
        await expect.poll(tokens, soon).toEqual(latestTokens());
      }
    }
    const renewed = (await askAll(nodes[0], latestTokens())).map(({ body }) => body.accessToken);
    expect(renewed).toEqual(names.map((name) => `access.${name}.${rounds + 1}`));
  },
);
