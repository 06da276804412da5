import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { isBacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import type { ScriptJob } from './messages';
import { runScript } from './run-script';
import { findResult, keepResult } from './stored-results';

/** Long enough that a flood of requests for a broken style costs one run. */
const failureMs = 5000;

const results = processWide(
  'images.scriptResults',
  () => new LRUCache<string, Promise<string>>({ max: 10_000 }),
);

export function usesDate(script: string): boolean {
  return /\bDate\b/.test(script);
}

/** A script's text. It runs once for the same input, or once a day when it uses `Date`. */
export function rememberedScript(job: ScriptJob, now: Date): Promise<string> {
  const day = usesDate(job.script) ? now.toDateString() : '';
  const key = createHash('sha256')
    .update(JSON.stringify([job.script, day]))
    .update(job.inputJson)
    .digest('hex');
  const known = results().get(key);
  if (known) return known;

  const result = runOnce(key, job);
  results().set(key, result);
  result.catch((error: unknown) => {
    if (isBacklotError(error, 'script_failed')) results().set(key, result, { ttl: failureMs });
    else results().delete(key);
  });
  return result;
}

async function runOnce(key: string, job: ScriptJob): Promise<string> {
  return (await findResult(key)) ?? keepResult(key, await runScript(job));
}
