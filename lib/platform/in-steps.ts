import { setImmediate, setTimeout as sleep } from 'node:timers/promises';

/** Long work that holds the thread, and says with each `yield` that it could be interrupted. */
export type Steps<Result> = Generator<void, Result, void>;

const sliceMs = 2;
const longStepMs = 25;

/** Runs such work, and lets other requests have the thread every few milliseconds. */
export async function inSteps<Result>(steps: Steps<Result>): Promise<Result> {
  for (let resumedAt = performance.now(); ;) {
    const step = steps.next();
    const held = performance.now() - resumedAt;
    if (held >= sliceMs) {
      // A request needs many turns of the event loop, so one turn would not make up for a long step.
      await (held < longStepMs ? setImmediate() : sleep(held));
      resumedAt = performance.now();
    }
    if (step.done) return step.value;
  }
}
