import { generate } from './steps/generate.mjs';
import { install } from './steps/install.mjs';

await install();
await generate();
