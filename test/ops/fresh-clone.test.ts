import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import manifest from '@/package.json';

// npm itself runs `prepare`, which installs only when it packs.
const scripts = Object.entries(manifest.scripts).filter(
  ([name, command]) => name !== 'prepare' && command.startsWith('node '),
);

let clone: string;
beforeAll(() => {
  // Without a package.json, npm gives up at once and asks no registry.
  clone = fs.mkdtempSync(path.join(os.tmpdir(), 'backlot-clone-'));
  fs.cpSync('scripts', path.join(clone, 'scripts'), { recursive: true });
  fs.mkdirSync(path.join(clone, 'node_modules'));
});
afterAll(() => fs.rmSync(clone, { recursive: true }));

test.each(scripts)('npm run %s installs the dependencies before it needs one', (name, command) => {
  const args = [...command.split(' ').slice(1), ...(name === 'migration' ? ['add_colour'] : [])];
  const env = { ...process.env, npm_config_offline: 'true', npm_config_update_notifier: 'false' };
  const { stderr } = spawnSync(process.execPath, args, { cwd: clone, env, encoding: 'utf8' });
  expect(stderr).toContain('Failed: npm ci');
});
