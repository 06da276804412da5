import path from 'node:path';
import { build } from './steps/build.mjs';
import { install } from './steps/install.mjs';
import { root, run, runTool } from './steps/run.mjs';
import { whenChanged } from './steps/when-changed.mjs';

await install();
await build();
await whenChanged(
  { stamp: 'bench/node_modules/.backlot-stamp', inputs: ['bench/package-lock.json'] },
  () => {
    console.log('Installing the peers…');
    const cwd = path.join(root, 'bench');
    run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd });
  },
);
runTool('tsx', ['bench/run.ts', ...process.argv.slice(2)]);
