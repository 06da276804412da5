import { z } from 'zod';
import { can } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { readMedia } from './file-access';
import { keepDaysOf } from './former-files';
import { mediaSettings } from './settings';
import { uploadTargets } from './upload/destination';
import { folderPrefixes, folderSchemes } from './wrappers/folders';
import { streamWrappers } from './wrappers/registry';

export const schemeReply = z.object({
  scheme: z.string(),
  label: z.string(),
  private: z.boolean(),
  maxUploadBytes: z.number().nullable().describe('Null for a scheme that takes no uploads.'),
  keepDays: z.number().describe('For how long a deleted or replaced file can be restored.'),
});

export type Scheme = z.infer<typeof schemeReply>;

function hasContent(scheme: string): boolean {
  if (!folderSchemes.includes(scheme)) return true;
  return folderPrefixes().some((prefix) => prefix.startsWith(`${scheme}://`));
}

/** The schemes whose files the actor may see, those that take uploads first. */
export const listSchemes = guarded({
  permission: readMedia,
  input: z.void(),
  run(actor): Scheme[] {
    const writable = uploadTargets();
    return [...new Set([...writable, ...streamWrappers()])]
      .filter((each) => hasContent(each.scheme) && (!each.private || can(actor, 'media.private')))
      .map((wrapper) => ({
        scheme: wrapper.scheme,
        label: wrapper.label,
        private: wrapper.private ?? false,
        maxUploadBytes: writable.includes(wrapper) ? mediaSettings().maxUploadBytes : null,
        keepDays: keepDaysOf(wrapper.scheme),
      }));
  },
});
