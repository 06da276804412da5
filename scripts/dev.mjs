import { buildCommand } from './steps/build.mjs';
import { install } from './steps/install.mjs';
import { serve } from './steps/serve.mjs';

await install();
await buildCommand();
await serve(['--dev']);
