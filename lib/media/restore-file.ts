import { requirePermission } from '@/lib/access/actor';
import type { Restorer } from '@/lib/config/restorers';
import { BacklotError } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import { canChangeFile, changeableFile } from './file-access';
import { splitExtension } from './file-name';
import { findFileById } from './find-file';
import type { MediaFile } from './media-file';
import { updateFile } from './update-file';

function contentGone(cause: string): BacklotError {
  const detail = `${cause} Backlot keeps no earlier content, so add it again from your own copy.`;
  return new BacklotError('conflict', 'content_gone', detail);
}

/** `updateFile` merges by name, so what was added since has to be removed by name. */
function removalOf(current: object): Record<string, null> {
  return Object.fromEntries(Object.keys(current).map((name) => [name, null]));
}

/** The name keeps the extension of today's content, or the download would not open. */
function nameFor(file: MediaFile, past: MediaFile): string {
  if (past.mimetype === file.mimetype) return past.filename;
  return splitExtension(past.filename)[0] + splitExtension(file.filename)[1];
}

export const fileRestorer: Restorer = {
  effect:
    'Its name, site, texts, focal point and crops are saved as they stood before this change. Its content stays as it is.',

  offersUndo: (actor, { action, name, site }) =>
    action === 'updated' && canChangeFile(actor, { uri: name, site }),

  restore(actor, { action }, values) {
    requirePermission(actor, updateFile.permission);
    const past = values as MediaFile;
    return transaction(async () => {
      // By id, because a later file may have the same URI.
      if (!(await findFileById(past.id))) throw contentGone('This file was deleted.');
      const { file } = await changeableFile(actor, past.id);
      if (action !== 'updated' && past.hash !== file.hash) {
        throw contentGone('The content of this file was replaced.');
      }
      const { id, alt, title, focalPoint, site } = past;
      const filename = nameFor(file, past);
      const translated = Object.entries(past.translations).map(
        ([language, texts]) => [language, { alt: '', title: '', ...texts }] as const,
      );
      return updateFile(actor, {
        ...{ id, alt, title, focalPoint, site },
        ...(filename !== file.filename && { filename }),
        translations: { ...removalOf(file.translations), ...Object.fromEntries(translated) },
        crops: { ...removalOf(file.crops), ...past.crops },
      });
    });
  },
};
