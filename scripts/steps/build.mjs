import fs from 'node:fs';
import path from 'node:path';
import { generate } from './generate.mjs';
import { root, runTool } from './run.mjs';
import { whenChanged } from './when-changed.mjs';

const shared = ['lib', 'prisma/schema', 'package-lock.json', 'scripts/steps/build.mjs'];

/**
 * Bundles the command and the HTTP server into `dist`.
 * @returns {Promise<void>}
 */
export async function buildCommand() {
  await generate();
  const inputs = ['bin', '.generated/route-methods.ts', ...shared];
  await whenChanged({ stamp: 'dist/.stamp', inputs }, async () => {
    const esbuild = await import('esbuild');
    fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
    await esbuild.build({
      absWorkingDir: root,
      entryPoints: { cli: 'bin/cli.ts' },
      outdir: 'dist',
      chunkNames: 'chunks/[name]-[hash]',
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      packages: 'external',
      sourcemap: true,
      sourcesContent: false,
    });
  });
}

/**
 * @param {string} [bundler] A Turbopack build is quicker, but does not survive `npm pack`.
 * @returns {Promise<void>}
 */
export async function build(bundler = '--webpack') {
  await buildCommand();
  const inputs = ['app', 'components', 'next.config.mjs', ...shared];
  await whenChanged({ stamp: '.next/backlot-stamp', inputs, variant: bundler }, () => {
    console.log('Building the interface…');
    runTool('next', ['build', bundler], { env: { ...process.env, NODE_ENV: 'production' } });
  });
}
