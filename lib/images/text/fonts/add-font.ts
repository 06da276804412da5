import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { addFile, contentInput } from '@/lib/media/add-file';
import { withStaged } from '@/lib/media/upload/stage-content';
import { assertFontSize } from './find-font';
import { faceOfFile } from './font-face';
import { fontOfFile, type Font } from './list-fonts';

/** Adds a font to the library, after making sure that text can be drawn with it. */
export const addFont = guarded({
  permission: addFile.permission,
  input: z.object({
    content: contentInput,
    filename: z.string().default('font'),
    site: z.string().optional(),
  }),
  run: (actor, { content, filename, site }): Promise<Font> =>
    withStaged(content, async (staged) => {
      assertFontSize(filename, staged.size);
      const bytes = await readFile(staged.path);
      faceOfFile(filename, bytes);
      const file = await addFile(actor, { content: bytes, filename, site, uri: 'public://fonts/' });
      return fontOfFile(file.uri, 'uploaded');
    }),
});
