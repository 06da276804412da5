import { installBrowser } from './steps/browser.mjs';
import { build } from './steps/build.mjs';
import { install } from './steps/install.mjs';
import { run, runTool, toolPath } from './steps/run.mjs';

await install();
installBrowser();
await build();
runTool('vitest', ['run', '--maxWorkers=2']);
run(process.execPath, [toolPath('@playwright/test', 'playwright'), 'test']);
