import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';

/** Empty storage for one instance: the variables that select it, and the way to throw it away. */
export async function provisionBackends() {
  const dataDir = await fs.mkdtemp(path.join(os.tmpdir(), 'backlot-test-'));
  return {
    env: { BACKLOT_DATA_DIR: dataDir } as Record<string, string>,
    dispose: () => fs.rm(dataDir, { recursive: true, force: true }),
  };
}
