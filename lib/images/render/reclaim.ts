import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { megabyte } from '@/lib/images/limits';
import { processWide } from '@/lib/platform/process-wide';

const collector = processWide('images.collector', () => {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as () => void;
});

/**
 * Frees large pixel buffers that have just been let go. Nothing else can, and V8 is in no hurry:
 * left to it, they outlast the next render and the memory budget means little. The pause is small
 * beside the work of filling such a buffer.
 */
export async function reclaim(bytes: number): Promise<void> {
  if (bytes < 32 * megabyte) return;
  await nextTurn();
  collector()();
  // sharp's buffers are freed in the turn after they are collected.
  await nextTurn();
}
