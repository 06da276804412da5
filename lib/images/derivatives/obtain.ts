import { setTimeout as sleep } from 'node:timers/promises';
import type { Encoding } from '@/lib/images/output-format';
import { estimateMemory } from '@/lib/images/render/memory-estimate';
import { renderQueue } from '@/lib/images/render/queue';
import { render } from '@/lib/images/render/render';
import { log } from '@/lib/platform/log';
import { processWide } from '@/lib/platform/process-wide';
import { storage } from '@/lib/platform/storage/storage';
import { cacheKey, keepInMemory, readCached, writeCached } from './cache';
import { claimRender, type Claim } from './claim';
import { derivativeCounters } from './counters';
import { noteFailure, withdrawFailure } from './failures';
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

async function renderCounted(derivative: PlannedDerivative, encoding: Encoding) {
  const { address, plan, fingerprint } = derivative;
  const counters = derivativeCounters();
  const start = performance.now();
  try {
    const bytes = await render(plan, encoding);
    counters.renders++;
    counters.renderSeconds += (performance.now() - start) / 1000;
    return bytes;
  } catch (error) {
    counters.renderFailures++;
    await noteFailure(address, error, fingerprint);
    throw error;
  }
}

const longestDeferralMs = 200;

/** The visitor does not wait for the disk, and gets the image even when the disk is full. */
function storeLater(derivative: PlannedDerivative, { key, bytes }: Obtained, claim: Claim) {
  const { address, plan, fingerprint } = derivative;
  const { uri = '', version = '' } = plan.source ?? {};
  const store = async () => {
    // The answer goes out first, and so does the rest of a short burst, such as one photo's widths.
    const latest = Date.now() + longestDeferralMs;
    do await sleep(10);
    while (renderQueue().load.running > 0 && Date.now() < latest);
    await writeCached(key, { style: address.style, uri, version }, bytes).catch((err: unknown) =>
      log().warn({ err, key }, 'Could not store a derivative'),
    );
    await claim.release();
    await withdrawFailure({ style: address.style, fingerprint });
    work().storing.delete(key);
  };
  keepInMemory(key, bytes);
  work().storing.set(key, store());
}

const keyOf = ({ address, fingerprint }: PlannedDerivative, encoding: Encoding) =>
  cacheKey(address.style, fingerprint, encoding);

async function found(key: string): Promise<Obtained | undefined> {
  const bytes = await readCached(key);
  return bytes && { key, bytes, rendered: false };
}

/** Undefined while another node renders it. The caller holds a turn in the queue. */
async function renderUnlessClaimed(derivative: PlannedDerivative, encoding: Encoding) {
  const key = keyOf(derivative, encoding);
  const claim = await claimRender(key);
  if (!claim) return undefined;
  try {
    // Another node may have finished it meanwhile.
    const obtained = (await found(key)) ?? {
      key,
      bytes: await renderCounted(derivative, encoding),
      rendered: true,
    };
    if (obtained.rendered) storeLater(derivative, obtained, claim);
    else await claim.release();
    return obtained;
  } catch (error) {
    await claim.release();
    throw error;
  }
}

/** Tries until one of the attempts, or another node, has it. Later requests join these attempts. */
async function once(key: string, attempt: () => Promise<Obtained | undefined>): Promise<Obtained> {
  const { underWay, storing } = work();
  const shared = underWay.get(key);
  if (shared) return { ...(await shared), rendered: false };
  const own = (async () => {
    for (let wait = 25; ; wait = Math.min(wait * 1.5, 250)) {
      const obtained = (await found(key)) ?? (await attempt());
      if (obtained) return obtained;
      await sleep(wait);
    }
  })();
  underWay.set(key, own);
  const finish = () => underWay.delete(key);
  own.then(() => storing.get(key)).then(finish, finish);
  return own;
}

/** A derivative's bytes. However many ask at once, on however many nodes, it is rendered once. */
export function obtainDerivative(
  derivative: PlannedDerivative,
  encoding: Encoding,
): Promise<Obtained> {
  return once(keyOf(derivative, encoding), () =>
    renderQueue().run(estimateMemory(derivative.plan, encoding), 'visitor', () =>
      renderUnlessClaimed(derivative, encoding),
    ),
  );
}

/** Fills the cache while no visitor needs the queue. */
export async function renderUnlessStored(
  derivative: PlannedDerivative,
  encoding: Encoding,
): Promise<void> {
  const key = keyOf(derivative, encoding);
  if (work().underWay.has(key) || (await storage().stat(key))) return;
  // The turn comes first, or a visitor who joined this render would wait at the back with it.
  await renderQueue().run(estimateMemory(derivative.plan, encoding), 'ahead', async () => {
    if (!work().underWay.has(key)) await once(key, () => renderUnlessClaimed(derivative, encoding));
  });
}

/** Resolves once every derivative rendered so far is in storage. */
export async function derivativesStored(): Promise<void> {
  await Promise.all(work().storing.values());
}
