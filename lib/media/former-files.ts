import { db } from '@/lib/platform/database/db';
import { isDryRun } from '@/lib/platform/dry-run';
import { letGo, replacedGraceMs } from './blobs';
import type { StoredFile } from './file-row';
import { mediaSettings } from './settings';
import { schemeOf } from './uri';
import { findWrapper } from './wrappers/registry';

// What a deletion or a replacement can be undone from. All of it runs in the caller's transaction.

/** Bounds what a file that is replaced again and again can hold on to. */
const maxPerFile = 10;

/** What was deleted or replaced before this moment is gone for good. */
export function keptSince(): Date {
  return new Date(Date.now() - mediaSettings().keepDays * 24 * 60 * 60_000);
}

/** None for a temporary file, or where an extension's wrapper overwrites and removes content itself. */
export function keepDaysOf(scheme: string): number {
  return scheme === 'temporary' || findWrapper(scheme)?.write ? 0 : mediaSettings().keepDays;
}

export function canBeKept(uri: string): boolean {
  return keepDaysOf(schemeOf(uri)) > 0;
}

export interface FormerFile extends StoredFile {
  /** The serials of the entities that used it when it was deleted. */
  usedBy?: number[];
}

export async function keepFormer(...files: FormerFile[]): Promise<void> {
  const data = files.map(({ file, blobKey, provided, usedBy }) => ({
    fileId: file.id,
    hash: file.hash,
    blobKey,
    state: JSON.stringify({ file, provided, usedBy }),
    keptAt: new Date(),
  }));
  await db().formerFile.createMany({ data });
  const all = await db().formerFile.findMany({
    where: { fileId: { in: data.map(({ fileId }) => fileId) } },
    select: { serial: true, fileId: true, blobKey: true },
    orderBy: { serial: 'desc' },
  });
  const statesOf = (id: string) => all.filter(({ fileId }) => fileId === id);
  await dropFormer(data.flatMap(({ fileId }) => statesOf(fileId).slice(maxPerFile)));
}

/** Takes back a file's latest state, or its latest with some content. The caller now owns its blob. */
export async function takeFormer(fileId: string, hash?: string): Promise<FormerFile | undefined> {
  const row = await db().formerFile.findFirst({
    where: { fileId, hash, keptAt: { gt: keptSince() } },
    orderBy: { serial: 'desc' },
  });
  if (!row) return undefined;
  if (!isDryRun()) await db().formerFile.delete({ where: { serial: row.serial } });
  return { ...(JSON.parse(row.state) as Omit<FormerFile, 'blobKey'>), blobKey: row.blobKey };
}

export async function dropFormer(
  rows: { serial: number; blobKey: string | null }[],
): Promise<void> {
  if (rows.length === 0) return;
  await db().formerFile.deleteMany({ where: { serial: { in: rows.map(({ serial }) => serial) } } });
  await letGo(
    rows.flatMap(({ blobKey }) => blobKey ?? []),
    replacedGraceMs,
  );
}
