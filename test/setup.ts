import fc from 'fast-check';
import { vi } from 'vitest';
import { resetProcessWide } from '@/lib/platform/process-wide';

// Test files take turns in one process, and the last may have read settings without an instance.
resetProcessWide();
// It may also have left the clock standing.
vi.useRealTimers();

// No test may use a developer's own AWS account, or ask a machine for its role.
for (const name of Object.keys(process.env)) if (name.startsWith('AWS_')) delete process.env[name];
process.env.AWS_EC2_METADATA_DISABLED = 'true';

// Property tests are seeded, so that a failure repeats. Set TEST_SEED to explore.
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 1) });
