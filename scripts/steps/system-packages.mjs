import fs from 'node:fs';
import { run } from './run.mjs';

/**
 * Installs Debian packages, and gives false where that is not possible.
 * @param {string[]} names
 * @returns {boolean}
 */
export function installSystemPackages(names) {
  if (process.getuid?.() !== 0 || !fs.existsSync('/etc/debian_version')) return false;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq']);
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...names], {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return true;
}
