import fs from 'node:fs/promises';
import path from 'node:path';
import { codeOf } from '@/lib/platform/errors';
import { checkBlobKey, type BlobStore } from './blob-store';
import { withScratchFile } from './scratch';

function nullIfMissing(error: unknown): null {
  if (codeOf(error) === 'ENOENT') return null;
  throw error;
}

async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await fs.open(folder);
  await handle.sync().finally(() => handle.close());
}

/** Keeps blobs as files under `root`, which must be on the data folder's file system. */
export function diskStore(root: string): BlobStore {
  const fileOf = (key: string): string => path.join(root, checkBlobKey(key));

  return {
    write: (key, body) =>
      withScratchFile(async (draft) => {
        const file = fileOf(key);
        await fs.writeFile(draft, body, { flush: true });
        await fs.mkdir(path.dirname(file), { recursive: true });
        await fs.rename(draft, file);
        await syncFolder(path.dirname(file));
      }),
    read: (key) => fs.readFile(fileOf(key)).catch(nullIfMissing),
    async open(key, range) {
      const handle = await fs.open(fileOf(key)).catch(nullIfMissing);
      return handle && handle.createReadStream(range);
    },
    stat: (key) => fs.stat(fileOf(key)).then(({ size }) => ({ size }), nullIfMissing),
    remove: (key) => fs.rm(fileOf(key), { force: true }),
  };
}
