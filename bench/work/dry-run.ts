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

/** The longest that any of the calls, repeated all the while, waits during the dry run. */
async function measure(server: TestServer, form: FormData, calls: (() => Promise<unknown>)[]) {
  for (const call of calls) await call();
  let isRunning = true;
  let longest = 0;
  const started = performance.now();
  const others = calls.map(async (call) => {
    while (isRunning) {
      const start = performance.now();
      await call();
      longest = Math.max(longest, performance.now() - start);
      await sleep(50);
    }
  });
  const { results } = await server
    .ok('POST', 'import?dryRun=1', form)
    .finally(() => (isRunning = false));
  const took = performance.now() - started;
  await Promise.all(others);
  const planned = (results as { status: string }[]).filter(({ status }) => /ated$/.test(status));
  if (planned.length !== count) throw new Error(`The dry run planned ${planned.length} changes.`);
  return { took, longest };
}

async function rowsFor(database: string, nodes: TestServer[], photo: Buffer): Promise<Row[]> {
  const [server] = nodes as [TestServer];
  let writes = 0;
  const calls = nodes.flatMap((node) => [
    () => node.ok('GET', '/api/health?deep=1'),
    () => node.ok('GET', 'media'),
    () =>
      node.ok('PUT', 'variables/counter', { label: 'Counter', type: 'number', default: writes++ }),
  ]);
  // An image that no cache holds.
  calls.push(async () => server.ok('GET', (await urlsOf(server, photo, ['thumbnail']))[0] ?? ''));
  const rows: Row[] = [];
  for (const [what, width] of [
    ['new', 100],
    ['changed', 200],
  ] as const) {
    const form = exportOf(width);
    const { took, longest } = await measure(server, form, calls);
    rows.push({
      work: `A dry run of ${count.toLocaleString('en')} ${what} styles, ${database}`,
      backlot: `${(took / 1000).toFixed(1)} s`,
      against: 'health, a list, a write, a new image',
      result: `longest wait ${ms(longest)}`,
      target: '≤ 1,000 ms',
      met: longest <= 1000,
    });
    if (what === 'new') await server.ok('POST', 'import', form);
  }
  return rows;
}

export async function dryRun(arena: Arena): Promise<Row[]> {
  const photo = await sharp(arena.photos[0]).resize(800).toBuffer();
  const rows = await rowsFor('SQLite', [await arena.startBacklot()], photo);
  const port = await freePort();
  const postgres = await startPostgres(port);
  const nodes: TestServer[] = [];
  try {
    const env = { DATABASE_URL: `postgresql://backlot@127.0.0.1:${port}/postgres` };
    nodes.push(await startServer({ env, nodeFlags: [] }));
    nodes.push(await startServer({ env, beside: nodes[0], nodeFlags: [] }));
    return [...rows, ...(await rowsFor('two nodes on PostgreSQL', nodes, photo))];
  } finally {
    for (const node of nodes.reverse()) await node.close();
    await postgres.close();
  }
}
