import { availableParallelism } from 'node:os';
import sharp from 'sharp';
import { processWide } from '@/lib/platform/process-wide';

const decodes = processWide('images.decodes', () => ({ count: 0 }));

/** A decoder is serial, and a few threads that shrink its rows keep up with it. */
const mostThreads = 4;

function shareCores(count: number): void {
  const share = count === 0 ? 1 : Math.floor(availableParallelism() / count);
  sharp.concurrency(Math.max(1, Math.min(share, mostThreads)));
}

/**
 * Lets a decode use the cores that others leave idle. Under load each has one thread, which does
 * the most work a core and fragments memory the least.
 */
export async function withIdleCores<Result>(decode: () => Promise<Result>): Promise<Result> {
  shareCores(++decodes().count);
  try {
    return await decode();
  } finally {
    shareCores(--decodes().count);
  }
}
