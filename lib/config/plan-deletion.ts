import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { line } from '@/lib/platform/schemas';
import { blockingReferrers, deleteConfig, replacementCheck } from './delete-config';
import { dryRun, type DryRun } from './dry-run';
import { getConfig, labelOf, listConfig, requireChangeConfig } from './read-config';
import { requireKind } from './registry';

export interface DeletionPlan extends DryRun {
  /** What could take its place. Empty if nothing needs to, or nothing fits. */
  replacements: { value: string; label: string }[];
  /** What the deletion does outside Backlot, where it cannot be counted. */
  note?: string;
}

export const deletionInput = z.strictObject({
  kind: line(100),
  name: line(1000),
  version: z.number().optional(),
  replacement: line(1000).optional(),
  revoke: z.boolean().optional(),
});

/** A dry run of deleting or reverting a document, with the choices that its dialog offers. */
export const planDeletion = guarded({
  permission: 'signed-in',
  input: deletionInput,
  async run(actor, { kind: kindName, ...input }): Promise<DeletionPlan> {
    const kind = requireKind(kindName);
    requireChangeConfig(kind, actor, input.name);
    const { value: outcome, ...plan } = await dryRun(actor, () => deleteConfig(kind, actor, input));
    if (outcome === 'reverted') return { ...plan, replacements: [] };
    const entry = getConfig(kind, actor, input.name);
    const referrers = blockingReferrers({ kind: kind.kind, name: entry.name });
    const replaceable = referrers.length > 0 && referrers.every((r) => r.kind.replaceReference);
    const problemOf = replacementCheck(kind, entry);
    const replacements = (replaceable ? listConfig(kind, actor) : [])
      .filter(({ name }) => problemOf(name) === undefined)
      .map((other) => ({ value: other.name, label: labelOf(other) }));
    return { ...plan, replacements, note: kind.deletionNote };
  },
});
