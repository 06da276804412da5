import { z } from 'zod';
import { can, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { listFiles } from '@/lib/media/list-files';
import { listFolderFiles } from '@/lib/media/wrappers/folders';
import { bundledFonts } from './bundled-fonts';
import { installedFamilies } from './font-face';

export const fontSchema = z.object({
  font: z.string().describe("What an effect's `font` field takes."),
  name: z.string(),
  origin: z.enum(['uploaded', 'bundled', 'folder', 'installed']),
});

export type Font = z.infer<typeof fontSchema>;

const fontExtension = /\.(ttf|otf|woff2?)$/i;

export function fontOfFile(uri: string, origin: Font['origin']): Font {
  const name = uri.slice(uri.lastIndexOf('/') + 1).replace(fontExtension, '');
  return { font: uri, name, origin };
}

async function uploadedFonts(actor: Actor): Promise<Font[]> {
  if (!can(actor, listFiles.permission)) return [];
  const fonts: Font[] = [];
  let cursor: string | undefined;
  do {
    const page = await listFiles(actor, { type: 'font', sort: 'name', cursor });
    fonts.push(...page.items.map(({ uri }) => fontOfFile(uri, 'uploaded')));
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
  return fonts;
}

/** The fonts that the actor can draw with. A library's fonts are among them for its readers only. */
export const listFonts = guarded({
  permission: 'styles.manage',
  input: z.void(),
  async run(actor): Promise<Font[]> {
    const inFolders = (await listFolderFiles()).filter(
      (uri) => fontExtension.test(uri) && !bundledFonts.some((font) => font.uri === uri),
    );
    // A bundled font's name wins over an installed family of that name.
    const families = installedFamilies().filter(
      (family) => !bundledFonts.some(({ name }) => name.toLowerCase() === family.toLowerCase()),
    );
    return [
      ...(await uploadedFonts(actor)),
      ...inFolders.map((uri) => fontOfFile(uri, 'folder')),
      ...bundledFonts.map(({ uri, name }): Font => ({ font: uri, name, origin: 'bundled' })),
      ...families.map((name): Font => ({ font: name, name, origin: 'installed' })),
    ];
  },
});
