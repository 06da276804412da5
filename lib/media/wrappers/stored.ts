import { readBlob, readWholeBlob, type BlobStat } from '@/lib/media/blobs';
import { findStoredByUri } from '@/lib/media/find-file';
import type { ProviderName } from '@/lib/media/media-file';
import { linkTarget, pageUrl, parseTarget, providers } from '@/lib/media/providers/link';
import type { StreamWrapper } from './stream-wrapper';

const uploadLabels = { public: 'Public', private: 'Private', temporary: 'Temporary' };

/** The schemes whose content Backlot keeps itself. */
export function isUploadScheme(scheme: string): boolean {
  return Object.hasOwn(uploadLabels, scheme);
}

/** A target here is only a name in the database; the row says which blob holds the content. */
function blobWrapper(scheme: string, label: string): StreamWrapper<BlobStat> {
  return {
    scheme,
    label,
    async stat(target) {
      const { file, blobKey } = (await findStoredByUri(`${scheme}://${target}`)) ?? {};
      return file && blobKey ? { size: file.size, version: file.hash, blobKey } : undefined;
    },
    read: (target, stat) => readBlob(target, stat),
    readRange: readBlob,
    readWhole: readWholeBlob,
  };
}

export function uploadWrappers(): StreamWrapper<BlobStat>[] {
  return Object.entries(uploadLabels).map(([scheme, label]) => ({
    ...blobWrapper(scheme, label),
    private: scheme !== 'public',
    // macOS spells "ñ" as two characters.
    normalize: (target) => target.normalize('NFC'),
  }));
}

/** Reading a provider's item gives the picture that was kept when it was added or refreshed. */
export function providerWrappers(): StreamWrapper<BlobStat>[] {
  return (Object.keys(providers) as ProviderName[]).map((provider) => ({
    ...blobWrapper(provider, providers[provider].label),
    normalize(target) {
      const link = parseTarget(provider, target);
      return link ? linkTarget(link) : target;
    },
    externalUrl(target) {
      const link = parseTarget(provider, target);
      return link && pageUrl(link);
    },
  }));
}
