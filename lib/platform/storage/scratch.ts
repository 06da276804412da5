import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { settings } from '@/lib/platform/settings';

function scratchFolder(): string {
  return path.join(settings().dataDir, 'scratch');
}

const everything = { force: true, recursive: true };

/** Lends `work` a path that does not exist yet, and removes whatever is there afterwards. */
export async function withScratchFile<T>(work: (file: string) => Promise<T>): Promise<T> {
  await fs.mkdir(scratchFolder(), { recursive: true });
  const file = path.join(scratchFolder(), randomUUID());
  try {
    return await work(file);
  } finally {
    await fs.rm(file, everything);
  }
}

/** Lends an empty folder, for work that may take hours. */
export function withScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  return withScratchFile(async (folder) => {
    await fs.mkdir(folder, { mode: 0o700 });
    const keepYoung = () => void fs.utimes(folder, new Date(), new Date()).catch(() => undefined);
    const timer = setInterval(keepYoung, 60_000);
    return work(folder).finally(() => clearInterval(timer));
  });
}

/** Removes what killed processes left. Another process may be using the younger files. */
export async function dropOldScratchFiles(): Promise<void> {
  for (const name of await fs.readdir(scratchFolder()).catch(() => [])) {
    const file = path.join(scratchFolder(), name);
    const stats = await fs.stat(file).catch(() => null);
    if (stats && Date.now() - stats.mtimeMs > 60 * 60_000) await fs.rm(file, everything);
  }
}
