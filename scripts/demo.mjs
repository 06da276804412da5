import { build } from './steps/build.mjs';
import { install } from './steps/install.mjs';

await install();
await build();
(await import('tsx/esm/api')).register();
await import(new URL('../demo/run.ts', import.meta.url).href);
