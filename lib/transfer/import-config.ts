import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import type { Permission } from '@/lib/access/permissions';
import { auditId } from '@/lib/config/history/unseen-changes';
import { formatBytes } from '@/lib/platform/bytes';
import { withoutStoring } from '@/lib/platform/dry-run';
import { BacklotError } from '@/lib/platform/errors';
import { isDraft } from './draft';
import type { ImportResult } from './import-result';
import { maxDocuments, maxFiles, maxImportBytes } from './limits';
import { noteMissingFiles } from './missing-files';
import { readFindings } from './read-findings';
import { saveDrafts } from './save-drafts';

/** Any of these opens the door. Each document then needs what saving it by hand would. */
export const importers: Permission[] = [
  'styles.manage',
  'bundles.manage',
  'media.manage',
  'realms.manage',
  'variables.edit',
  'oauth.manage',
];

function tooLarge(limit: string): BacklotError {
  const detail = `One import takes at most ${limit}. Import it in parts.`;
  return new BacklotError('too_large', 'import_too_large', detail);
}

export function requireWithinLimits(files: number, bytes: number): void {
  if (files > maxFiles) throw tooLarge(`${maxFiles} files`);
  if (bytes > maxImportBytes) throw tooLarge(formatBytes(maxImportBytes));
}

const file = z.object({
  name: z.string(),
  content: z.custom<Uint8Array>((given) => given instanceof Uint8Array),
});

export type ImportFile = z.infer<typeof file>;

/** Creates and updates what the files hold, and deletes nothing. What fails does not stop the rest. */
export const importConfig = guarded({
  permission: importers,
  input: z.object({
    files: z.array(file),
    dryRun: z.boolean().default(false),
    /** The audit log's newest entry at the dry run. A later change to a document stops the import. */
    seen: auditId.optional(),
    /** The URIs of media that come with the files. In a dry run they are not there yet. */
    arriving: z.array(z.string()).default([]),
    /** Ends a dry run. A real import goes on, so that it is not left half done. */
    signal: z.custom<AbortSignal>().optional(),
  }),
  async run(actor, { files, dryRun, seen, arriving, signal }): Promise<ImportResult[]> {
    requireWithinLimits(
      files.length,
      files.reduce((sum, { content }) => sum + content.length, 0),
    );
    const findings = await readFindings(files, actor);
    if (findings.length > maxDocuments + files.length) throw tooLarge(`${maxDocuments} documents`);
    const drafts = findings.filter(isDraft);
    const outcomes = await (dryRun
      ? withoutStoring(() => saveDrafts(actor, drafts, { signal, seen }))
      : saveDrafts(actor, drafts, { seen }));

    const expected = new Set(arriving);
    const results: ImportResult[] = [];
    for (const finding of findings) {
      const outcome = isDraft(finding) ? outcomes.get(finding) : { result: finding };
      if (outcome) results.push(await noteMissingFiles(outcome, expected));
    }
    return results;
  },
});
