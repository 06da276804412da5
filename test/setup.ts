import fc from 'fast-check';

// Property tests are seeded, so that a failure repeats. Set TEST_SEED to explore.
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 1) });
