import { setTimeout as sleep } from 'node:timers/promises';
import type { Encoding } from '@/lib/images/output-format';
import { estimateMemory } from '@/lib/images/render/memory-estimate';
import { renderQueue, type Urgency } from '@/lib/images/render/queue';
import { render } from '@/lib/images/render/render';
import { acquireLease, type Lease } from '@/lib/platform/lease';
import { log } from '@/lib/platform/log';
import { processWide } from '@/lib/platform/process-wide';
import { cacheKey, keepInMemory, readCached, writeCached } from './cache';
import { derivativeCounters } from './counters';
import { noteFailure } from './failures';
import type { PlannedDerivative } from './plan-derivative';

export interface Obtained {
  key: string;
  bytes: Buffer;
  /** True for the one request whose render it was. */
  rendered: boolean;
}

const work = processWide('images.work', () => ({
  /** An entry stays until its derivative is stored, so that no request falls between the two. */
  underWay: new Map<string, Promise<Obtained>>(),
  storing: new Map<string, Promise<void>>(),
}));

/** Short, so that a node killed while rendering holds nobody up for long. It is renewed. */
const leaseMs = 6000;

/** Null while another node renders it. Without a database, two renders are better than none. */
async function claim(key: string): Promise<Pick<Lease, 'release'> | null> {
  const lease = await acquireLease(`render:${key}`, leaseMs).catch(() => undefined);
  if (lease === null) return null;
  const renewal = setInterval(() => void lease?.extend().catch(() => false), leaseMs / 3);
  return {
    async release() {
      clearInterval(renewal);
      await lease?.release();
    },
  };
}

async function renderCounted({ address, plan }: PlannedDerivative, encoding: Encoding) {
  const counters = derivativeCounters();
  const start = performance.now();
  try {
    const bytes = await render(plan, encoding);
    counters.renders++;
    counters.renderSeconds += (performance.now() - start) / 1000;
    return bytes;
  } catch (error) {
    counters.renderFailures++;
    await noteFailure(address, error);
    throw error;
  }
}

/** The visitor does not wait for the disk, and gets the image even when the disk is full. */
function storeLater(
  { address }: PlannedDerivative,
  { key, bytes }: Obtained,
  lease: Pick<Lease, 'release'>,
): void {
  const store = async () => {
    // Lets the answer go out first: SQLite's writes block the event loop.
    await sleep(5);
    await writeCached(key, { style: address.style, uri: address.subject.uri ?? '' }, bytes).catch(
      (err: unknown) => log().warn({ err, key }, 'Could not store a derivative'),
    );
    await lease.release();
    work().storing.delete(key);
  };
  keepInMemory(key, bytes);
  work().storing.set(key, store());
}

async function findOrRender(
  derivative: PlannedDerivative,
  encoding: Encoding,
  key: string,
  urgency: Urgency,
): Promise<Obtained> {
  const found = async () => {
    const bytes = await readCached(key);
    return bytes && { key, bytes, rendered: false };
  };
  // The lease is taken inside the queue's turn, so that it is not held while waiting for one.
  const renderUnlessClaimed = async () => {
    const lease = await claim(key);
    if (!lease) return undefined;
    try {
      // Another node may have finished it meanwhile.
      const obtained = (await found()) ?? {
        key,
        bytes: await renderCounted(derivative, encoding),
        rendered: true,
      };
      if (obtained.rendered) storeLater(derivative, obtained, lease);
      else await lease.release();
      return obtained;
    } catch (error) {
      await lease.release();
      throw error;
    }
  };
  for (let wait = 25; ; wait = Math.min(wait * 1.5, 250)) {
    const obtained =
      (await found()) ??
      (await renderQueue().run(
        estimateMemory(derivative.plan, encoding),
        urgency,
        renderUnlessClaimed,
      ));
    if (obtained) return obtained;
    await sleep(wait);
  }
}

/** A derivative's bytes. However many ask at once, on however many nodes, it is rendered once. */
export async function obtainDerivative(
  derivative: PlannedDerivative,
  encoding: Encoding,
  urgency: Urgency = 'visitor',
): Promise<Obtained> {
  const key = cacheKey(derivative.address.style, derivative.fingerprint, encoding);
  const { underWay, storing } = work();
  const shared = underWay.get(key);
  if (shared) return { ...(await shared), rendered: false };
  const own = findOrRender(derivative, encoding, key, urgency);
  underWay.set(key, own);
  const finish = () => underWay.delete(key);
  own.then(() => storing.get(key)).then(finish, finish);
  return own;
}

/** Resolves once every derivative rendered so far is in storage. */
export async function derivativesStored(): Promise<void> {
  await Promise.all(work().storing.values());
}
