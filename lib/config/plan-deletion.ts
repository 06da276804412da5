import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { line } from '@/lib/platform/schemas';
import { labelOf, listConfig, requireChangeConfig } from './read-config';
import { requireKind } from './registry';
import { findReferrers, toUsage, type Usage } from './usages';

export interface DeletionPlan {
  usedBy: Usage[];
  /** What could take its place. Empty if nothing needs to, or nothing can. */
  replacements: { value: string; label: string }[];
}

/** What deleting a document would touch. */
export const planDeletion = guarded({
  permission: 'signed-in',
  input: z.strictObject({ kind: line(100), name: line(1000) }),
  run(actor, target): DeletionPlan {
    const kind = requireKind(target.kind);
    requireChangeConfig(kind, actor, target.name);
    const referrers = findReferrers(target);
    const replaceable = referrers.length > 0 && referrers.every((r) => r.kind.replaceReference);
    return {
      usedBy: referrers.map((referrer) => toUsage(actor, referrer)),
      replacements: (replaceable ? listConfig(kind, actor) : [])
        .filter(({ name }) => name !== target.name)
        .map((entry) => ({ value: entry.name, label: labelOf(entry) })),
    };
  },
});
