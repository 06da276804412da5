import PQueue from 'p-queue';
import type { Encoding } from '@/lib/images/output-format';
import type { Plan } from '@/lib/images/plan';
import { estimateMemory } from '@/lib/images/render/memory-estimate';
import { renderQueue } from '@/lib/images/render/queue';
import { BacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';

const mostWaiting = 50;

const turns = processWide('images.comparisons', () => new PQueue({ concurrency: 1 }));

/** All comparisons of a process take turns, so that they hold one render and one script at most. */
export function inComparisonTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  if (turns().size < mostWaiting) return turns().add(work);
  const detail = 'Too many comparisons are waiting. Try again shortly.';
  throw new BacklotError('unavailable', 'queue_full', detail, { retryAfterSeconds: 2 });
}

/** Works on a plan's pixels once no visitor is waiting. */
export function afterVisitors<Result>(
  plan: Plan,
  encoding: Encoding,
  work: () => Promise<Result>,
): Promise<Result> {
  return renderQueue().run(estimateMemory(plan, encoding), 'ahead', work);
}
