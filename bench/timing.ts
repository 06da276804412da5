import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

export interface Call {
  url: string;
  headers?: Record<string, string>;
  /** Makes it a POST of JSON. */
  body?: unknown;
}

const agent = new http.Agent({ keepAlive: true });

export function send({ url, headers, body }: Call): Promise<{ status: number; bytes: Buffer }> {
  const isPost = body !== undefined;
  const options = {
    agent,
    method: isPost ? 'POST' : 'GET',
    headers: { ...(isPost && { 'content-type': 'application/json' }), ...headers },
  };
  return new Promise((resolve, reject) => {
    const request = http.request(url, options, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
      response.on('end', () =>
        resolve({ status: response.statusCode ?? 0, bytes: Buffer.concat(chunks) }),
      );
    });
    request.on('error', reject).end(isPost ? JSON.stringify(body) : undefined);
  });
}

export async function download(call: Call | string): Promise<Buffer> {
  const wanted = typeof call === 'string' ? { url: call } : call;
  const { status, bytes } = await send(wanted);
  if (status !== 200) throw new Error(`${wanted.url} gave ${status}: ${bytes.subarray(0, 300)}`);
  return bytes;
}

/** Times work once the servers have finished what came before, such as storing a derivative. */
export async function timed<Value>(work: () => Promise<Value>): Promise<[ms: number, Value]> {
  await sleep(40);
  const start = performance.now();
  const value = await work();
  return [performance.now() - start, value];
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[sorted.length >> 1] ?? NaN;
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Measures the contenders in turn, round after round, so that a busy spell hits them all alike. */
export async function inTurn<Name extends string>(
  rounds: number,
  contenders: Record<Name, () => Promise<number>>,
): Promise<Record<Name, number>> {
  const names = Object.keys(contenders) as Name[];
  const samples: [Name, number][] = [];
  // The first round only warms the servers' code up.
  for (let round = 0; round <= rounds; round++) {
    for (const name of round % 2 ? names : names.toReversed()) {
      const value = await contenders[name]();
      if (round > 0) samples.push([name, value]);
    }
  }
  const medianOf = (name: Name) => median(samples.filter(([of]) => of === name).map(([, v]) => v));
  return Object.fromEntries(names.map((name) => [name, medianOf(name)])) as Record<Name, number>;
}

/** Calls `work` for each item, `clients` at a time. */
export async function eachAtOnce<Item>(
  items: Item[],
  clients: number,
  work: (item: Item) => Promise<unknown>,
): Promise<void> {
  const queue = items.values();
  const client = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: clients }, client));
}
