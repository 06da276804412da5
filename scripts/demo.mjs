import { build } from './steps/build.mjs';
import { install } from './steps/install.mjs';

await install();
await build();

// The demo's OAuth2 server says that it is not set up for production, which reads like a fault.
const { warn } = console;
console.warn = (...words) => String(words[0]).includes('oidc-provider WARNING') || warn(...words);

(await import('tsx/esm/api')).register();
await import(new URL('../demo/run.ts', import.meta.url).href);
