import { build } from './steps/build.mjs';
import { install } from './steps/install.mjs';

await install();
await build(process.argv[2]);
