import PQueue from 'p-queue';
import { BacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import type { ScriptJob } from './messages';
import { Sandbox, scriptLimits } from './sandbox';

const longestQueue = 500;
const idleMs = 5 * 60_000;

interface Pool {
  queue: PQueue;
  idle: Sandbox[];
  retirement?: NodeJS.Timeout;
}

// Two, so that one script that runs to its limit holds up no other.
const pool = processWide<Pool>('images.scriptPool', () => ({
  queue: new PQueue({ concurrency: 2 }),
  idle: [],
}));

/** Runs a script in the sandbox and gives its text, or throws `script_failed` with the line. */
export async function runScript(job: ScriptJob): Promise<string> {
  const { queue } = pool();
  if (queue.size >= longestQueue) {
    const detail = 'Too many text scripts are waiting. Try again shortly.';
    throw new BacklotError('unavailable', 'scripts_busy', detail, { retryAfterSeconds: 1 });
  }
  const outcome = await queue.add(async () => {
    const sandbox = pool().idle.find((each) => each.alive) ?? new Sandbox();
    pool().idle = pool().idle.filter((each) => each.alive && each !== sandbox);
    try {
      return await sandbox.run(job);
    } finally {
      rest(sandbox);
    }
  });
  if ('text' in outcome) return outcome.text;

  const message = `${outcome.line ? `Line ${outcome.line}: ` : ''}${explain(outcome.error)}`;
  throw new BacklotError('invalid', 'script_failed', `The script failed. ${message}`, {
    errors: [{ path: 'script', message }],
  });
}

function rest(sandbox: Sandbox): void {
  const state = pool();
  if (sandbox.alive) state.idle.unshift(sandbox);
  // Starting a thread takes longer than a script may, and one that had to be ended is seldom the
  // last. So spares start now, and the one that has had longest to get ready is used first.
  else while (state.idle.length < 2) state.idle.push(new Sandbox());
  clearTimeout(state.retirement);
  state.retirement = setTimeout(endIdleSandboxes, idleMs).unref();
}

export function endIdleSandboxes(): void {
  clearTimeout(pool().retirement);
  for (const sandbox of pool().idle.splice(0)) sandbox.end();
}

function explain(error: string): string {
  if (error === 'InternalError: interrupted') {
    return `It ran past the time limit of ${scriptLimits.milliseconds} ms.`;
  }
  if (/^InternalError: (out of memory|string too long)/.test(error)) {
    return `It ran past the memory limit of ${scriptLimits.megabytes} MB.`;
  }
  if (/stack overflow/.test(error)) return 'Its calls nest too deeply (stack overflow).';
  const reachesOut =
    /^ReferenceError: '?(process|require|fetch|module|Buffer|setTimeout|console)\b/;
  return reachesOut.test(error)
    ? `${error}. A script has no access to files, the network, the process or modules.`
    : error;
}
