import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { AuditEntry } from '@/lib/access/audit';
import { findKind } from '@/lib/config/registry';
import { BacklotError } from '@/lib/platform/errors';
import { rulesOf, titleOfEntry } from './describe-entry';
import { revertFields, type FieldConflict } from './revert-fields';
import { describeFields, labelOfField, showValue } from './wording';

export const conflictSchema = z.object({
  kind: z.string(),
  name: z.string(),
  path: z.string().describe('Dotted; empty for the thing as a whole.'),
  current: z.unknown().optional().describe('Its value now.'),
  restored: z.unknown().optional().describe('The value that undoing would give it.'),
  shown: z
    .object({ field: z.string(), current: z.string(), restored: z.string() })
    .describe('The same in words.'),
});

export type Conflict = z.infer<typeof conflictSchema>;

export interface Undoing {
  /** What to store; null to remove the thing. */
  values: unknown;
  conflicts: Conflict[];
}

/** Parsing fills in the fields that the kind has gained since, so that they are no difference. */
function asStoredToday(kind: string, values: unknown): unknown {
  const plain: unknown = JSON.parse(JSON.stringify(values));
  return (plain !== null && findKind(kind)?.schema.safeParse(plain).data) || plain;
}

function toConflict(entry: AuditEntry, { path, current, restored }: FieldConflict): Conflict[] {
  const rules = rulesOf(entry.kind);
  const label = labelOfField(rules, path);
  if (label === null) return [];
  const title = titleOfEntry(entry);
  const field = label ? `${title}: ${label}` : title;
  const show = (value: unknown): string => rules.showValue?.(path, value) ?? showValue(value);
  const shown = { field, current: show(current), restored: show(restored) };
  return [{ kind: entry.kind, name: entry.name, path: path.join('.'), current, restored, shown }];
}

/** Works out what undoing an entry makes of the thing as it stands. It reads and writes nothing. */
export function planUndo(entry: AuditEntry, present: unknown): Undoing {
  const rules = rulesOf(entry.kind);
  const [before, after, current] = [entry.before, entry.after, present].map(
    (side) => asStoredToday(entry.kind, side) ?? rules.blank ?? null,
  );
  if (before !== null && after !== null) {
    if (current === null) {
      const detail = `${titleOfEntry(entry)} has been deleted since. Undo its deletion first.`;
      throw new BacklotError('conflict', 'deleted_since', detail);
    }
    const { result, conflicts } = revertFields({ before, after, current }, rules.atomic);
    const isGone = entry.before === null && isDeepStrictEqual(result, rules.blank);
    return {
      values: isGone ? null : result,
      conflicts: conflicts.flatMap((conflict) => toConflict(entry, conflict)),
    };
  }
  // A creation or a deletion is undone whole, so any later work on the thing is in the way.
  const since = current === null ? [] : describeFields(rules, before ?? after, current);
  if (since.length === 0) return { values: before, conflicts: [] };
  const shown = {
    field: titleOfEntry(entry),
    current: `${before === null ? 'Changed' : 'Made again'} since: ${since.slice(0, 5).join('. ')}`,
    restored: before === null ? 'Removed' : 'As it was when it was deleted',
  };
  const { kind, name } = entry;
  return {
    values: before,
    conflicts: [{ kind, name, path: '', current, restored: before, shown }],
  };
}
