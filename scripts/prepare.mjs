// npm runs this before it packs, and in its own clone when it installs from a git URL.
import fs from 'node:fs';
import path from 'node:path';
import { buildExports } from './steps/build-exports.mjs';
import { build } from './steps/build.mjs';
import { install, markInstalled } from './steps/install.mjs';
import { root } from './steps/run.mjs';

const hasTools = fs.existsSync(path.join(root, 'node_modules/esbuild'));
const isPacking = ['pack', 'publish'].includes(process.env.npm_command ?? '');
// After `npm ci --omit=dev` there is nothing to build with.
if (!hasTools && !isPacking) process.exit(0);
// `npx backlot` in a clone comes here too, and must not rebuild under a running server.
if (process.env.npm_command === 'exec' && fs.existsSync(path.join(root, 'dist'))) process.exit(0);
await (isPacking ? install() : markInstalled());

// The package check lends its own build, which is used only if its stamps match these sources.
const lender = process.env.BACKLOT_BUILD_FROM;
for (const folder of ['.next', 'dist']) {
  if (!lender || fs.existsSync(path.join(root, folder))) continue;
  const filter = (/** @type {string} */ file) => path.basename(file) !== 'cache';
  fs.cpSync(path.join(lender, folder), path.join(root, folder), { recursive: true, filter });
}

await build();
await buildExports();
