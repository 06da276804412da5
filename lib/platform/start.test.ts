import fs from 'node:fs/promises';
import path from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { embedded, provisionBackends } from '@/test/support/backends';
import { refusal } from '@/test/support/instance';
import { startPlatform, stopPlatform } from './start';
import { transaction } from './transaction';
import { seal, startVault, unseal } from './vault';
import { resetVault } from './vault-rotation';

let backends;
const inData = (name) => path.join(backends.env.BACKLOT_DATA_DIR, name);

async function restart(env = {}) {
  await stopPlatform();
  for (const [name, value] of Object.entries({ ...backends.env, ...embedded, ...env })) {
    vi.stubEnv(name, String(value));
  }
  await startPlatform();
}

beforeEach(async () => {
  backends = await provisionBackends();
});

afterEach(async () => {
  await stopPlatform();
  vi.unstubAllEnvs();
  await backends.dispose();
});

it('keeps the database and the secret for their owner alone to read', async () => {
  await restart();
  for (const name of ['backlot.db', 'backlot.db-wal', 'secret']) {
    expect([name, (await fs.stat(inData(name))).mode & 0o777]).toEqual([name, 0o600]);
  }
});

it.each([
  ['BACKLOT_DATA_DIR', '', 'notes.txt'],
  ['DATABASE_URL', 'file:', 'notes.txt'],
  ['DATABASE_URL', 'file:', 'absent/backlot.db'],
  ['DATABASE_URL', 'file:', '.'],
])('names %s when it is %s%s, which cannot be used', async (name, scheme, file) => {
  await fs.writeFile(inData('notes.txt'), 'Some notes');
  const { code, message } = await refusal(restart({ [name]: scheme + inData(file) }));
  expect([code, message]).toEqual(['bad_setting', expect.stringContaining(name)]);
});

it('forgets what a secret protected only when that secret is lost', async () => {
  await restart();
  await startVault();
  const sealed = await transaction(async () => seal('token', 'row'));
  expect((await refusal(resetVault([]))).code).toBe('secret_not_lost');

  await restart({ BACKLOT_SECRET: 'a-new-secret-for-a-lost-one-0123456789' });
  await resetVault([]);
  await startVault();
  expect((await refusal(unseal(sealed, 'row'))).code).toBe('sealed_value_damaged');
});
