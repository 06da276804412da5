import fc from 'fast-check';
import { resetProcessWide } from '@/lib/platform/process-wide';

// Test files take turns in one process, and the last may have read settings without an instance.
resetProcessWide();

// Property tests are seeded, so that a failure repeats. Set TEST_SEED to explore.
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 1) });
