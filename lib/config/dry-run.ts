import { z } from 'zod';
import { canChangeSite, type Actor } from '@/lib/access/actor';
import { auditEntrySchema, viewAuditEntry } from '@/lib/access/audit';
import { recordedEntries } from '@/lib/access/record-audit';
import { openTransaction, type OpenTransaction } from '@/lib/platform/database/db';
import { withoutStoring } from '@/lib/platform/dry-run';
import { BacklotError } from '@/lib/platform/errors';
import { collectImpact, impactSchema } from '@/lib/platform/impact';
import { processWide } from '@/lib/platform/process-wide';
import { describedEntrySchema, describeEntry } from './history/describe-entry';

const ofEntry = auditEntrySchema.shape;

export const dryRunSchema = z.object({
  changes: z
    .array(
      describedEntrySchema.omit({ id: true, at: true, actor: true, causeId: true }).extend({
        action: ofEntry.action.describe('`created`, `updated`, `deleted`, `restored` and so on.'),
      }),
    )
    .describe('What would be stored: the change itself, then what follows from it.'),
  impact: z.array(impactSchema).describe('What it does beyond its own fields.'),
  refusal: z
    .object({ code: z.string(), detail: z.string() })
    .optional()
    .describe('The 409 that the real call would get, because what it deletes is in use.'),
});

export type DryRun = z.infer<typeof dryRunSchema>;

const refusals = processWide('dryRunRefusals', () => new WeakMap<OpenTransaction, string[]>());

/** Refuses a deletion. A dry run notes the refusal and goes on, so as to show all that is at stake. */
export function refuseInUse(detail: string, extra?: Record<string, unknown>): void {
  const open = openTransaction();
  if (!open?.isDryRun) throw new BacklotError('conflict', 'in_use', detail, { extra });
  refusals().set(open, [...(refusals().get(open) ?? []), detail]);
}

/** Says what a use case would store and what that would do, and stores nothing. */
export function dryRun<T>(
  actor: Actor,
  work: () => T | Promise<T>,
): Promise<DryRun & { value: T }> {
  return withoutStoring(async () => {
    const { value, impact } = await collectImpact(work);
    const changes = recordedEntries()
      .filter(({ site }) => canChangeSite(actor, site))
      .map((entry) => describeEntry(viewAuditEntry(actor, entry)))
      .map(({ id, at, actor, causeId, ...change }) => change);
    const open = openTransaction();
    const detail = open && refusals().get(open)?.join(' ');
    const refusal = detail && { code: 'in_use', detail };
    return { value, changes, impact, ...(refusal && { refusal }) };
  });
}
