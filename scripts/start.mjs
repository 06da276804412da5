import { build } from './steps/build.mjs';
import { install } from './steps/install.mjs';
import { serve } from './steps/serve.mjs';

await install();
await build();
await serve([]);
