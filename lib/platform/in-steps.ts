import { setImmediate } from 'node:timers/promises';

/** Long work that holds the thread, and says with each `yield` that it could be interrupted. */
export type Steps<Result> = Generator<void, Result, void>;

const sliceMs = 10;

/** Runs such work, and lets other requests have the thread every few milliseconds. */
export async function inSteps<Result>(steps: Steps<Result>): Promise<Result> {
  for (let pauseAt = performance.now() + sliceMs; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < pauseAt) continue;
    await setImmediate();
    pauseAt = performance.now() + sliceMs;
  }
}
