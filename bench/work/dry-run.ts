import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { scaled, urlsOf, type Arena } from '@/bench/arena';
import { ms, type Row } from '@/bench/report';
import { startPostgres } from '@/scripts/steps/postgres.mjs';
import { toYaml } from '@/lib/transfer/export-format';
import { freePort, startServer, type TestServer } from '@/test/support/server';

const count = 4000;

function exportOf(width: number): FormData {
  const styles = Array.from({ length: count }, (_, index) => {
    const effects = [...scaled(width + index), { type: 'text', text: `Style ${index}` }];
    return [`style_${index}`, { label: `Style ${index}`, effects }] as const;
  });
  const form = new FormData();
  form.set(
    'file',
    new Blob([toYaml({ backlot: 1, styles: Object.fromEntries(styles) })]),
    'all.yaml',
  );
  return form;
}

type Caller = (node: TestServer, round: number, photo: Buffer) => Promise<unknown>;

/** What other people do meanwhile. Each caller repeats its requests, with a short pause. */
const callers: Caller[] = [
  (node) => node.ok('GET', '/api/health?deep=1'),
  (node) => node.ok('GET', 'media'),
  (node, round) =>
    node.ok('PUT', 'variables/counter', { label: 'N', type: 'number', default: round }),
  async (node, _round, photo) =>
    node.ok('GET', (await urlsOf(node, photo, ['thumbnail']))[0] ?? ''),
];

/** The node, with each of its requests timed. */
function timed(node: TestServer, onAnswer: (took: number) => void): TestServer {
  const api: TestServer['api'] = async (...call) => {
    const start = performance.now();
    return node.api(...call).finally(() => onAnswer(performance.now() - start));
  };
  return Object.assign(Object.create(node) as TestServer, { api });
}

async function measure(
  nodes: [TestServer, ...TestServer[]],
  form: FormData,
  photo: Buffer,
): Promise<{ took: number; longest: number }> {
  for (const node of nodes) for (const call of callers) await call(node, 0, photo);
  let isRunning = true;
  let longest = 0;
  const started = performance.now();
  const others = nodes
    .map((node) => timed(node, (took) => (longest = Math.max(longest, took))))
    .flatMap((node) =>
      callers.map(async (call) => {
        for (let round = 1; isRunning; round++)
          await call(node, round, photo).then(() => sleep(200));
      }),
    );
  const { results } = await nodes[0]
    .ok('POST', 'import?dryRun=1', form)
    .finally(() => (isRunning = false));
  const took = performance.now() - started;
  await Promise.all(others);
  const planned = (results as { status: string }[]).filter(({ status }) => /ated$/.test(status));
  if (planned.length !== count) throw new Error(`The dry run planned ${planned.length} changes.`);
  return { took, longest };
}

async function rowsFor(
  database: string,
  nodes: [TestServer, ...TestServer[]],
  photo: Buffer,
): Promise<Row[]> {
  async function row(what: string, form: FormData): Promise<Row> {
    const { took, longest } = await measure(nodes, form, photo);
    return {
      work: `A dry run of ${count.toLocaleString('en')} ${what} styles, ${database}`,
      backlot: `${(took / 1000).toFixed(1)} s`,
      against: '–',
      result: `others waited at most ${ms(longest)}`,
      target: 'at most a second',
      met: longest <= 1000,
    };
  }
  const first = await row('new', exportOf(100));
  await nodes[0].ok('POST', 'import', exportOf(100));
  return [first, await row('changed', exportOf(200))];
}

export async function dryRun(arena: Arena): Promise<Row[]> {
  const photo = await sharp(arena.photos[0]).resize(800).toBuffer();
  const alone = await arena.startBacklot();
  const rows = await rowsFor('SQLite', [alone], photo);
  await alone.stop();
  const postgres = await startPostgres(await freePort());
  const nodes: TestServer[] = [];
  try {
    const env = { DATABASE_URL: postgres.url };
    const first = await startServer({ env, nodeFlags: [] });
    nodes.push(first);
    const second = await startServer({ env, beside: first, nodeFlags: [] });
    nodes.push(second);
    return [...rows, ...(await rowsFor('two nodes on PostgreSQL', [first, second], photo))];
  } finally {
    for (const node of nodes.reverse()) await node.close();
    await postgres.close();
  }
}
