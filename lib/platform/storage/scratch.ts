import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { settings } from '@/lib/platform/settings';

function scratchFolder(): string {
  return path.join(settings().dataDir, 'scratch');
}

/** Lends `work` the path of a file that does not exist yet, and removes the file afterwards. */
export async function withScratchFile<T>(work: (file: string) => Promise<T>): Promise<T> {
  await fs.mkdir(scratchFolder(), { recursive: true });
  const file = path.join(scratchFolder(), randomUUID());
  try {
    return await work(file);
  } finally {
    await fs.rm(file, { force: true });
  }
}

/** Removes what killed processes left. Another process may be using the younger files. */
export async function dropOldScratchFiles(): Promise<void> {
  for (const name of await fs.readdir(scratchFolder()).catch(() => [])) {
    const file = path.join(scratchFolder(), name);
    const stats = await fs.stat(file).catch(() => null);
    if (stats && Date.now() - stats.mtimeMs > 60 * 60_000) await fs.rm(file, { force: true });
  }
}
