import { randomBytes, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { BacklotError, codeOf } from './errors';
import { processWide } from './process-wide';
import { settings } from './settings';

export function secretFile(): string {
  return path.join(settings().dataDir, 'secret');
}

function generateSecretFile(file: string): void {
  const draft = `${file}.${randomUUID()}`;
  fs.writeFileSync(draft, `${randomBytes(32).toString('base64url')}\n`, {
    mode: 0o600,
    flush: true,
  });
  try {
    // Unlike a rename, a link fails if another starting process got there first.
    fs.linkSync(draft, file);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  } finally {
    fs.rmSync(draft);
  }
}

function readSecretFile(file: string): string {
  const secret = fs.readFileSync(file, 'utf8').trim();
  if (secret.length >= 32) return secret;
  throw new BacklotError('invalid', 'bad_setting', `The secret in ${file} is damaged.`);
}

/** The root secret, for work that must not make one up. */
export function findRootSecret(): string | undefined {
  const file = secretFile();
  return settings().secret ?? (fs.existsSync(file) ? readSecretFile(file) : undefined);
}

/** `BACKLOT_SECRET`, or else a secret generated once into the data folder. */
export const rootSecret = processWide('rootSecret', (): string => {
  const found = findRootSecret();
  if (found) return found;
  generateSecretFile(secretFile());
  return readSecretFile(secretFile());
});
