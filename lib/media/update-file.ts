import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { requireFresh } from '@/lib/access/stale-edit';
import { db } from '@/lib/platform/database/db';
import { invalid } from '@/lib/platform/errors';
import { line, machineName } from '@/lib/platform/schemas';
import { transaction } from '@/lib/platform/transaction';
import { languageTag } from '@/lib/realms/schemas';
import { changeableFile, siteForNew } from './file-access';
import { isNeededElsewhere } from './file-claims';
import { cleanFileName } from './file-name';
import type { Provided } from './file-row';
import { caption, crop, fileIds, focalPoint, siteName, texts } from './file-schema';
import type { Crop, MediaFile } from './media-file';
import { mergeTranslations } from './merge-texts';
import { parseStartTime } from './providers/parse-link';
import { unusable } from './unusable';
import { rewriteFile } from './write-file';

const maxLanguages = 200;
const maxCrops = 50;

const startTime = z.preprocess((given) => {
  if (typeof given !== 'string') return given;
  return /^[\s0:]*$/.test(given) ? null : (parseStartTime(given.replace(/\s/g, '')) ?? given);
}, z.number('Must be a time such as 90, 1m30s or 1:30.').int().min(0).max(10_000_000).nullable());

export const fileChanges = z.strictObject({
  filename: line(240).min(1).optional().describe('The name it downloads under. The URI stays.'),
  alt: caption,
  title: caption,
  translations: z
    .record(languageTag, texts.nullable())
    .optional()
    .describe('Merged into those that the file has; null removes a language.'),
  focalPoint: focalPoint.nullish(),
  crops: z
    .record(machineName, crop.nullable())
    .optional()
    .describe('Rectangles in fractions of the image, merged by name; null removes one.'),
  start: startTime
    .optional()
    .describe('The second at which a YouTube or Vimeo video starts; null for its beginning.'),
  site: siteName,
});

export const updateFile = guarded({
  permission: 'media.manage',
  input: fileChanges.extend({ id: z.string(), version: z.number().optional() }),
  run: (actor, changes): Promise<MediaFile> =>
    transaction(async () => {
      const stored = await changeableFile(actor, changes.id);
      const { file } = stored;
      requireFresh('this file', changes.version, file.version);

      const translations = mergeTranslations(file.translations, changes.translations ?? {});
      if (Object.keys(translations).length > maxLanguages) {
        throw invalid('translations', `A file takes at most ${maxLanguages} languages.`);
      }
      const crops = Object.entries({ ...file.crops, ...changes.crops }).filter(
        (entry): entry is [string, Crop] => entry[1] !== null,
      );
      if (crops.length > maxCrops)
        throw invalid('crops', `A file takes at most ${maxCrops} crops.`);

      const site = await siteAfterMove(actor, file, changes.site);

      return rewriteFile(actor, 'updated', stored, {
        filename: changes.filename ? cleanFileName(changes.filename) : file.filename,
        alt: changes.alt ?? file.alt,
        title: changes.title ?? file.title,
        translations,
        focalPoint: changes.focalPoint === undefined ? file.focalPoint : changes.focalPoint,
        crops: Object.fromEntries(crops),
        provided: startingAt(stored.provided, changes.start),
        site,
      });
    }),
});

function startingAt(provided: Provided | null, start: number | null | undefined): Provided | null {
  if (start === undefined) return provided;
  if (provided?.link.kind !== 'video') {
    throw invalid('start', 'Only a YouTube or Vimeo video has a start time.');
  }
  return { ...provided, link: { ...provided.link, start: start || undefined } };
}

/** Gives files to a site, or with null shares them: all or none. */
export const moveFiles = guarded({
  permission: 'media.manage',
  input: z.strictObject({ ids: fileIds, site: machineName.nullable() }),
  run: (actor, { ids, site }): Promise<void> =>
    transaction(async () => {
      for (const id of new Set(ids)) await updateFile(actor, { id, site });
    }),
});

/** Checks that a file may go to the wanted site. Undefined leaves it where it is. */
export async function siteAfterMove(
  actor: Actor,
  file: MediaFile,
  wanted: string | null | undefined,
): Promise<string | null> {
  if (wanted === undefined || wanted === file.site) return file.site;
  const site = siteForNew(actor, wanted);
  if (site === null) return site;
  if (isNeededElsewhere({ uri: file.uri, site })) {
    throw unusable('site', 'Other sites use this file, so it cannot belong to one site.');
  }
  const where = { mediaId: file.id, entity: { site: { not: site } } };
  if ((await db().entityMedia.count({ where })) === 0) return site;
  throw unusable('site', 'Entities of another site use this file. Change them first.');
}
