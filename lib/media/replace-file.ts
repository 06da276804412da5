import { createReadStream } from 'node:fs';
import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { requireFresh } from '@/lib/access/stale-edit';
import { BacklotError } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import { contentInput } from './add-file';
import { withNewBlob } from './blobs';
import { changeableFile } from './file-access';
import { emitFileStored } from './file-events';
import { cleanFileName, splitExtension } from './file-name';
import type { MediaFile } from './media-file';
import { uploadTargets } from './upload/destination';
import { inspect, withStaged } from './upload/stage-content';
import { parseUri, schemeOf } from './uri';
import { findWrapper } from './wrappers/registry';
import { rewriteFile } from './write-file';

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
    const { scheme, target } = parseUri(before.uri);
    if (!isReplaceable(before)) {
      const detail = `${scheme}:// is read-only, so this file cannot be replaced here.`;
      throw new BacklotError('conflict', 'read_only', detail);
    }
    const sentName = cleanFileName(input.filename ?? before.filename);

    const file = await withStaged(input.content, async (staged) => {
      const facts = await inspect(staged, sentName);
      async function commit(blobKey: string | null) {
        const stored = await current();
        const { filename, mimetype } = stored.file;
        // A PDF that downloads as "photo.jpg" would not open.
        const extension = mimetype === facts.mimetype ? '' : splitExtension(sentName)[1];
        const renamed = extension ? splitExtension(filename)[0] + extension : filename;
        return rewriteFile(actor, 'replaced', stored, { ...facts, blobKey, filename: renamed });
      }
      const wrapper = findWrapper(scheme);
      if (!wrapper?.write) return withNewBlob(staged.path, commit);
      await wrapper.write(target, createReadStream(staged.path));
      return transaction(() => commit(null));
    });
    emitFileStored(file);
    return file;
  },
});
