import { generate } from './steps/generate.mjs';
import { install } from './steps/install.mjs';
import { run, runTool, toolPath } from './steps/run.mjs';

await install();
await generate();
runTool('prettier', ['--check', '.']);
run(process.execPath, [toolPath('typescript', 'tsc')]);
runTool('eslint', ['--max-warnings=0', '.']);
