import { LRUCache } from 'lru-cache';
import { derived, snapshot } from '@/lib/config/snapshot';
import { readBlob, readWholeBlob, type BlobStat } from '@/lib/media/blobs';
import { findStoredByUri } from '@/lib/media/find-file';
import { mediaSettings } from '@/lib/media/settings';
import type { StreamWrapper } from '@/lib/media/wrappers/stream-wrapper';
import { isBacklotError, messageOf } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { processWide } from '@/lib/platform/process-wide';
import { fetchRemote, remoteUrl, type RemoteFile } from './fetch-remote';
import { findCopy, type RemoteCopy } from './remote-copy';
import { sourceKind } from './source-kind';
import type { Source } from './source-schema';

const state = processWide('media.remote', () => ({
  /** When each copy must next be checked. Kept per process, so that a 304 costs no write. */
  freshUntil: new LRUCache<string, number>({ max: 20_000 }),
  asking: new Map<string, Promise<RemoteCopy | null>>(),
}));

async function keptCopy(source: Source, uri: string): Promise<RemoteCopy | null> {
  const copy = await findCopy(uri);
  return copy?.url === remoteUrl({ source, uri }) ? copy : null;
}

/** Asks the source now. Callers that come meanwhile share the request. */
export function revalidate(remote: RemoteFile): Promise<RemoteCopy | null> {
  const { asking, freshUntil } = state();
  const key = `${remote.site ?? ''} ${remoteUrl(remote)} ${remote.uri}`;
  async function ask(): Promise<RemoteCopy | null> {
    const { copy, freshMs } = await fetchRemote(remote, await keptCopy(remote.source, remote.uri));
    freshUntil.set(remote.uri, Date.now() + freshMs);
    return copy;
  }
  const answer = asking.get(key) ?? ask().finally(() => asking.delete(key));
  asking.set(key, answer);
  return answer;
}

async function currentCopy(source: Source, uri: string): Promise<RemoteCopy | null> {
  const { freshUntil } = state();
  const kept = await keptCopy(source, uri);
  if (kept && (freshUntil.get(uri) ?? 0) > Date.now()) return kept;
  const site = (await findStoredByUri(uri))?.file.site ?? null;
  try {
    return await revalidate({ source, uri, site });
  } catch (error) {
    // A copy bridges an outage, but not a source that has withdrawn access.
    if (!kept || isBacklotError(error, 'remote_denied')) throw error;
    log().warn({ uri, cause: messageOf(error) }, 'Using the kept copy of a remote file');
    freshUntil.set(uri, Date.now() + mediaSettings().remoteFreshMs);
    return kept;
  }
}

function remoteWrapper(scheme: string, source: Source): StreamWrapper<BlobStat> {
  return {
    scheme,
    label: source.label,
    private: source.private,
    async stat(target) {
      const copy = await currentCopy(source, `${scheme}://${target}`);
      if (!copy) return undefined;
      return { size: Number(copy.size), version: copy.hash, blobKey: copy.blobKey };
    },
    read: (target, stat) => readBlob(target, stat),
    readRange: readBlob,
    readWhole: readWholeBlob,
  };
}

export const remoteWrappers = derived(
  () => [sourceKind],
  (): ReadonlyMap<string, StreamWrapper> =>
    new Map(
      [...snapshot(sourceKind).values()].map(({ name, data }) => [name, remoteWrapper(name, data)]),
    ),
);
