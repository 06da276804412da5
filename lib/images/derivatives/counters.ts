import { processWide } from '@/lib/platform/process-wide';

/** Since this process started. */
export const derivativeCounters = processWide('images.counters', () => ({
  renders: 0,
  renderSeconds: 0,
  renderFailures: 0,
  /** Answered by the route from the cache, or from another request's render. */
  hits: 0,
  /** Answered by the listener, without Next. */
  repeats: 0,
}));
