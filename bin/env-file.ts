import fs from 'node:fs';
import { parseEnv } from 'node:util';

/** Reads `.env` from the working folder. Variables that are already set win. */
export function loadEnvFile(): void {
  // Python's virtual environments are often folders of this name.
  if (fs.statSync('.env', { throwIfNoEntry: false })?.isDirectory() ?? true) return;
  const bytes = fs.readFileSync('.env');
  // PowerShell's `>` writes UTF-16; the decoder drops a byte-order mark.
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  for (const [name, value] of Object.entries(parseEnv(text) as Record<string, string>)) {
    process.env[name] ??= value;
  }
}
