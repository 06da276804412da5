import { generate } from './steps/generate.mjs';

await generate();
