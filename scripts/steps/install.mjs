import { run } from './run.mjs';
import { whenChanged } from './when-changed.mjs';

const step = { stamp: 'node_modules/.backlot-stamp', inputs: ['package-lock.json'] };

/** @returns {Promise<void>} */
export function install() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Backlot needs Node.js 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  return whenChanged(step, () => {
    console.log('Installing dependencies…');
    // Every native library that Backlot uses ships inside its package, so none needs a script.
    run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
  });
}

/**
 * Notes that npm has just installed everything, so that `install` need not do it again.
 * @returns {Promise<void>}
 */
export function markInstalled() {
  return whenChanged(step, () => {});
}
