import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { requireFresh } from '@/lib/access/stale-edit';
import { isDryRun } from '@/lib/platform/dry-run';
import { BacklotError } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import { contentInput } from './add-file';
import { withNewBlob } from './blobs';
import { changeableFile } from './file-access';
import { cleanFileName, splitExtension } from './file-name';
import type { MediaFile } from './media-file';
import { uploadTargets } from './upload/destination';
import { inspect, withStaged } from './upload/stage-content';
import { schemeOf } from './uri';
import { findWrapper } from './wrappers/registry';
import { rewriteFile } from './write-file';
import { writeThrough } from './write-through';

export function isReplaceable({ uri }: Pick<MediaFile, 'uri'>): boolean {
  return uploadTargets().some(({ scheme }) => scheme === schemeOf(uri));
}

/** Gives a file new content. Its id, URI, texts, focal point and crops stay. */
export const replaceFile = guarded({
  permission: 'media.manage',
  input: z.object({
    id: z.string(),
    content: contentInput,
    filename: z.string().optional(),
    version: z.number().optional(),
  }),
  async run(actor, input): Promise<MediaFile> {
    async function current() {
      const stored = await changeableFile(actor, input.id);
      requireFresh('this file', input.version, stored.file.version);
      return stored;
    }

    const { file: before } = await current();
    const scheme = schemeOf(before.uri);
    if (!isReplaceable(before)) {
      const detail = `${scheme}:// is read-only, so this file cannot be replaced here.`;
      throw new BacklotError('conflict', 'read_only', detail);
    }
    const sentName = cleanFileName(input.filename ?? before.filename);

    return withStaged(input.content, async (staged) => {
      const facts = await inspect(staged, sentName);
      let replaced = before;
      async function commit(blobKey: string | null) {
        const stored = await current();
        replaced = stored.file;
        const { filename, mimetype } = stored.file;
        // A PDF that downloads as "photo.jpg" would not open.
        const extension = mimetype === facts.mimetype ? '' : splitExtension(sentName)[1];
        const renamed = extension ? splitExtension(filename)[0] + extension : filename;
        return rewriteFile(actor, 'replaced', stored, { ...facts, blobKey, filename: renamed });
      }
      async function revert() {
        const { filename, mimetype, size, hash, width, height, frames } = replaced;
        const former = { filename, mimetype, size, hash, width, height, frames };
        return rewriteFile(actor, 'restored', await changeableFile(actor, input.id), former);
      }
      if (isDryRun()) return commit(null);
      if (!findWrapper(scheme)?.write) return withNewBlob(staged.path, commit);
      return writeThrough(before.uri, staged.path, {
        commit: () => commit(null),
        revert: () => transaction(revert),
      });
    });
  },
});
