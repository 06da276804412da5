import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { transaction } from '@/lib/platform/transaction';
import { changeableFile } from './file-access';
import type { MediaFile } from './media-file';
import { refreshProviderFile } from './providers/provider-files';
import { readFacts } from './read-facts';
import { schemeOf } from './uri';
import { isUploadScheme } from './wrappers/stored';
import { rewriteFile } from './write-file';

/** Asks a file's provider, source or folder about it again. An upload has nowhere to ask. */
export const refreshFile = guarded({
  permission: 'media.manage',
  input: z.object({ id: z.string() }),
  async run(actor, { id }): Promise<MediaFile> {
    const { file: before, provided } = await changeableFile(actor, id);
    if (isUploadScheme(schemeOf(before.uri))) return before;
    return provided
      ? await refreshProviderFile(actor, id, provided)
      : await readFacts(before.uri, before.site).then((facts) =>
          transaction(async () =>
            rewriteFile(actor, 'refreshed', await changeableFile(actor, id), facts),
          ),
        );
  },
});
