import fs from 'node:fs';
import { defineConfig } from 'vitest/config';
import { filesUnder } from './scripts/steps/when-changed.mjs';

const everyday = [
  { name: 'unit', include: ['{bin,components,lib}/**/*.test.ts'] },
  { name: 'integration', include: ['test/**/*.test.ts'], exclude: ['test/{cluster,package}/**'] },
];

/** Every test that starts an instance, again on PostgreSQL and S3, and those that need both. */
function onCluster() {
  const include = ['lib', 'test']
    .flatMap(filesUnder)
    .filter((file) => file.endsWith('.test.ts'))
    .filter((file) => /\b(use|start)(Instance|Server)\(/.test(fs.readFileSync(file, 'utf8')));
  const globalSetup = 'test/support/cluster-setup.ts';
  return [{ name: 'cluster', include: ['test/cluster/*.test.ts', ...include], globalSetup }];
}

function projectsFor(mode: string) {
  if (mode === 'package') return [{ name: 'package', include: ['test/package/*.test.ts'] }];
  return mode === 'cluster' ? onCluster() : everyday;
}

export default defineConfig(({ mode }) => ({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    setupFiles: ['test/setup.ts'],
    projects: projectsFor(mode).map((test) => ({
      extends: true as const,
      test,
    })),
  },
}));
