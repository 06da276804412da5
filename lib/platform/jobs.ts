import { log } from './log';
import { processWide } from './process-wide';

/** Work on what only this process has, such as its memory or its disk. All other work is a job. */
export interface ProcessTask {
  name: string;
  everyMs: number;
  run(stopping: AbortSignal): Promise<void>;
}

interface Loop {
  task: ProcessTask;
  /** Ends the pause under way, or else the next one. */
  wake?: () => void;
}

const background = processWide('jobs', () => ({
  loops: [] as Loop[],
  running: [] as Promise<void>[],
  finishing: new Set<Promise<void>>(),
  cleanups: [] as (() => void | Promise<void>)[],
  stop: new AbortController(),
}));

/** Declares a task that each server repeats for itself. Commands do not run it. */
export function repeatInProcess(task: ProcessTask): void {
  background().loops.push({ task });
}

/** Runs a task now rather than after its pause. It does nothing in a process that is no server. */
export function wakeTask(name: string): void {
  for (const loop of background().loops) if (loop.task.name === name) loop.wake?.();
}

/** Makes a shutdown wait for work that a task has started and left running. It must not reject. */
export function finishBeforeShutdown(work: Promise<void>): void {
  const { finishing } = background();
  finishing.add(work);
  void work.then(() => finishing.delete(work));
}

/** Declares what to close, such as a worker, before the database goes. */
export function onShutdown(cleanup: () => void | Promise<void>): void {
  background().cleanups.push(cleanup);
}

async function repeat(loop: Loop, stopping: AbortSignal): Promise<void> {
  const { task } = loop;
  const nextWake = () => new Promise<void>((resolve) => (loop.wake = resolve));
  let woken = nextWake();
  let failing = false;
  // The first run comes early, or a server that restarts often would never do its hourly work.
  for (let wait = Math.min(task.everyMs, 30_000); ; wait = task.everyMs) {
    const timer = setTimeout(() => loop.wake?.(), wait).unref();
    await woken;
    clearTimeout(timer);
    if (stopping.aborted) return;
    woken = nextWake();
    try {
      await task.run(stopping);
      if (failing) log().info({ job: task.name }, 'A background job works again');
      failing = false;
    } catch (err) {
      if (!failing) log().error({ err, job: task.name }, 'A background job failed');
      failing = true;
    }
  }
}

/** Starts this process's tasks, among which are the job queue's worker and its schedules. */
export function startJobs(): void {
  const state = background();
  state.running = state.loops.map((loop) => repeat(loop, state.stop.signal));
}

export async function stopJobs(): Promise<void> {
  const state = background();
  state.stop.abort();
  for (const loop of state.loops) loop.wake?.();
  await Promise.all(state.running);
  await Promise.all(state.finishing);
  for (const cleanup of state.cleanups.reverse()) await cleanup();
}
