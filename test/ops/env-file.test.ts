import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';

function exportWith(envFile: string) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'backlot-env-'));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  fs.writeFileSync(path.join(cwd, '.env'), envFile);
  const args = ['--liftoff-only', path.resolve('bin/backlot.mjs'), 'export'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env: {}, encoding: 'utf8' });
  return { status, stderr, files: fs.readdirSync(cwd).sort() };
}

it('uses the data folder named after a line of spaces, and warns of an unknown name', () => {
  const { status, stderr, files } = exportWith('BACKLOT_CACHE=5\n \t\nBACKLOT_DATA_DIR=kept\n');
  expect([status, files]).toEqual([0, ['.env', 'kept']]);
  expect(stderr.match(/\w+(?= is not a setting)/g)).toEqual(['BACKLOT_CACHE']);
});

it('makes no instance when a line cannot be read', () => {
  expect(exportWith('PORT=4000\nBACKLOT_DATA_DIR kept\n')).toEqual({
    status: 1,
    stderr: 'backlot: Line 2 of .env: Write a setting as NAME=value, or a comment after a #.\n',
    files: ['.env'],
  });
});
