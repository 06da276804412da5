import { z } from 'zod';
import { impactSchema } from '@/lib/platform/impact-summary';

const importStatuses = ['created', 'updated', 'unchanged', 'skipped'] as const;

export const importResult = z.object({
  kind: z.string().describe('The kind of configuration, or `file` for a file as a whole.'),
  name: z.string(),
  status: z.enum(importStatuses),
  warnings: z.array(z.string()),
  impact: z.array(impactSchema).describe('What saving it does beyond its own fields.'),
  file: z.string().describe('The file that it came from.'),
  reason: z
    .enum(['unreadable', 'refused', 'unrecognised', 'left-out'])
    .optional()
    .describe('Why it was skipped. `unreadable` and `refused` are failures.'),
  href: z.string().optional().describe('Its page.'),
  before: z.unknown().optional().describe('The document that an update replaces.'),
  after: z.unknown().optional().describe('The document as it is created or updated.'),
  missingFiles: z.array(z.string()).optional().describe('URIs that it needs and that are empty.'),
});

export type ImportResult = z.infer<typeof importResult>;

export function skipped(
  { kind, name, file }: Pick<ImportResult, 'kind' | 'name' | 'file'>,
  reason: NonNullable<ImportResult['reason']>,
  ...warnings: string[]
): ImportResult {
  return { kind, name, status: 'skipped', warnings, impact: [], file, reason };
}

export function isFailure({ reason }: ImportResult): boolean {
  return reason === 'unreadable' || reason === 'refused';
}

/** As in "3 created, 1 skipped". */
export function summarize(results: readonly ImportResult[]): string {
  const counts = importStatuses.flatMap((status) => {
    const count = results.filter((result) => result.status === status).length;
    return count > 0 ? [`${count} ${status}`] : [];
  });
  return counts.join(', ') || 'nothing to import';
}

/** A site's configuration folder has hundreds of files that are none of Backlot's business. */
export function withoutUnrelated(results: readonly ImportResult[]): {
  listed: readonly ImportResult[];
  unrelated: number;
} {
  const related = results.filter(({ reason }) => reason !== 'unrecognised');
  const unrelated = results.length - related.length;
  return unrelated > 5 ? { listed: related, unrelated } : { listed: results, unrelated: 0 };
}

/** The file to look in, where a document was skipped. */
export function fileToMend({ status, kind, file }: ImportResult): string | undefined {
  return status === 'skipped' && kind !== 'file' && kind !== 'media' ? file : undefined;
}
