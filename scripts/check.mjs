import { generate } from './steps/generate.mjs';
import { install } from './steps/install.mjs';
import { run, runTool, toolPath } from './steps/run.mjs';

await install();
await generate();
runTool('prettier', ['--check', '.']);
runTool('eslint', ['--max-warnings=0', '.']);
// Last, because it reads the types of the routes, which a build beside it is rewriting at first.
run(process.execPath, [toolPath('typescript', 'tsc')]);
