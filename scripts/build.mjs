import { build } from './steps/build.mjs';

await build(process.argv[2]);
