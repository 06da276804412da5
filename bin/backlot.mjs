#!/usr/bin/env node
import { fileURLToPath } from 'node:url';

process.env.BACKLOT_PACKAGE_ROOT = fileURLToPath(new URL('..', import.meta.url));
process.setSourceMapsEnabled(true);
await import(new URL('../dist/cli.js', import.meta.url).href);
