import { findFileByUri } from '@/lib/media/find-file';
import { db } from '@/lib/platform/database/db';
import { processWide } from '@/lib/platform/process-wide';
import { retireCached } from './cache';

const changed = processWide('images.changedFiles', () => new Set<string>());

/** The file topic names each file by id and by URI. Those missed are left to eviction. */
export function noteChangedFiles(subjects: string[] | 'all'): void {
  if (subjects === 'all') return;
  for (const subject of subjects) if (subject.includes('://')) changed().add(subject);
}

/** Marks for removal what was made of deleted and replaced files. No URL serves it any more. */
export async function retireOrphans(): Promise<void> {
  const uris = [...changed()];
  changed().clear();
  while (uris.length > 0) {
    const where = { uri: { in: uris.splice(0, 500) } };
    const cached = await db().derivative.groupBy({ by: ['uri', 'version'], where });
    for (const { uri, version } of cached) {
      if ((await findFileByUri(uri))?.hash !== version) await retireCached({ uri, version });
    }
  }
}
