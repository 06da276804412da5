import fs from 'node:fs';
import { defineConfig } from 'vitest/config';
import { filesUnder } from './scripts/steps/when-changed.mjs';

const everyday = [
  { name: 'unit', include: ['{bin,components,lib}/**/*.test.ts'] },
  { name: 'integration', include: ['test/**/*.test.ts'], exclude: ['test/{cluster,package}/**'] },
];

/** The integration tests again on PostgreSQL and S3, with the unit tests that start an instance. */
function onCluster() {
  const units = filesUnder('lib').filter(
    (file) => file.endsWith('.test.ts') && fs.readFileSync(file, 'utf8').includes('useInstance('),
  );
  const include = ['test/**/*.test.ts', ...units];
  const globalSetup = 'test/support/cluster-setup.ts';
  return [{ name: 'cluster', include, exclude: ['test/package/**'], globalSetup }];
}

function projectsFor(mode: string) {
  if (mode === 'package') return [{ name: 'package', include: ['test/package/*.test.ts'] }];
  return mode === 'cluster' ? onCluster() : everyday;
}

export default defineConfig(({ mode }) => ({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    // Loading the modules anew for each file would take as long as the tests do.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    setupFiles: ['test/setup.ts'],
    projects: projectsFor(mode).map((test) => ({
      extends: true as const,
      test,
    })),
  },
}));
