import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { megabyte } from '@/lib/platform/bytes';
import { processWide } from '@/lib/platform/process-wide';
import { renderQueue } from './queue';

const collector = processWide('images.collector', () => {
  setFlagsFromString('--expose-gc');
  return { collect: runInNewContext('gc') as () => void, uncollected: 0 };
});

/** With more renders waiting than one page's burst, small buffers add up faster than V8 frees them. */
const crowd = 8;

/**
 * Frees large pixel buffers that have just been let go. Nothing else can, and V8 is in no hurry:
 * left to it, they outlast the next render and the memory budget means little. The pause is small
 * beside the work of filling such a buffer.
 */
export async function reclaim(bytes: number): Promise<void> {
  const state = collector();
  state.uncollected = bytes + (renderQueue().load.waiting > crowd ? state.uncollected : 0);
  if (state.uncollected < 32 * megabyte) return;
  state.uncollected = 0;
  await nextTurn();
  state.collect();
  // sharp's buffers are freed in the turn after they are collected.
  await nextTurn();
}
