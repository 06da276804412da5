// Installs the package as users do, from a tarball and from a git URL, and tries each.
// The git install takes what is committed. With --rebuild it builds that itself, as a user's does.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { install } from './steps/install.mjs';
import { root, run, runTool } from './steps/run.mjs';

await install();
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'backlot-package-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
run('npm', ['pack', '--pack-destination', folder, '--loglevel=warn']);

const sources = {
  tarball: path.join(folder, fs.readdirSync(folder)[0] ?? ''),
  git: `git+${pathToFileURL(root).href}#${run('git', ['rev-parse', 'HEAD'], { stdio: 'pipe' }).trim()}`,
};
runTool('vitest', ['run', '--mode', 'package'], {
  env: {
    ...process.env,
    TEST_PACKAGE: JSON.stringify({ folder, sources }),
    BACKLOT_BUILD_FROM: process.argv.includes('--rebuild') ? '' : root,
  },
});
