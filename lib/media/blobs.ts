import { randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { db } from '@/lib/platform/database/db';
import { BacklotError } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { storage } from '@/lib/platform/storage/storage';
import { transaction } from '@/lib/platform/transaction';
import type { ByteRange, TargetStat } from './wrappers/stream-wrapper';

const writingMs = 60 * 60_000;

/** Other nodes, and requests under way, may still read the content that was just replaced. */
export const replacedGraceMs = 60_000;

/**
 * Stores a file from disk under a new key, then runs `commit`, which must make a row point to it,
 * in a transaction. The blob is noted as loose until that commits, so a crash leaves no orphan.
 */
export async function withNewBlob<T>(
  path: string,
  commit: (blobKey: string) => Promise<T>,
): Promise<T> {
  const name = randomBytes(16).toString('hex');
  const key = `files/${name.slice(0, 2)}/${name}`;
  await db().looseBlob.create({ data: { key, dueAt: new Date(Date.now() + writingMs) } });
  try {
    await storage().write(key, fileChunks(path));
    return await transaction(async () => {
      const { count } = await db().looseBlob.deleteMany({ where: { key } });
      if (count > 0) return commit(key);
      throw new BacklotError('unavailable', 'storage_slow', 'Storing the file took over an hour.');
    });
  } catch (error) {
    await removeLooseBlobs([key]);
    throw error;
  }
}

/** Opens the file only once someone reads, so that a store that fails first leaves no handle. */
async function* fileChunks(path: string): AsyncGenerator<Uint8Array> {
  yield* createReadStream(path, { highWaterMark: 256 * 1024 }) as AsyncIterable<Buffer>;
}

/** Call it in the transaction that stops pointing to the blobs. */
export async function letGo(keys: string[], graceMs = 0): Promise<void> {
  const dueAt = new Date(Date.now() + graceMs);
  await db().looseBlob.createMany({ data: keys.map((key) => ({ key, dueAt })) });
}

/**
 * Removes now those of the blobs that are noted as loose; a commit whose answer was lost has
 * taken its note away. It never fails, since the sweep gets what is left.
 */
export async function removeLooseBlobs(keys: string[]): Promise<boolean> {
  try {
    for (const { key } of await db().looseBlob.findMany({ where: { key: { in: keys } } })) {
      await storage().remove(key);
    }
    await db().looseBlob.deleteMany({ where: { key: { in: keys } } });
    return true;
  } catch (err) {
    log().warn({ err }, 'Could not remove unused content yet');
    return false;
  }
}

export interface BlobStat extends TargetStat {
  blobKey: string;
}

/** The reading half of a wrapper whose content is in blobs. */
export async function readBlob(
  target: string,
  { blobKey }: BlobStat,
  range?: ByteRange,
): Promise<Readable> {
  return (await storage().open(blobKey, range)) ?? gone(target);
}

export async function readWholeBlob(target: string, { blobKey }: BlobStat): Promise<Buffer> {
  return (await storage().read(blobKey)) ?? gone(target);
}

function gone(target: string): never {
  const detail = `The content of ${target} is no longer in storage.`;
  throw new BacklotError('not_found', 'file_not_found', detail);
}
