import { z } from 'zod';
import { auditEntrySchema, type AuditEntry } from '@/lib/access/audit';
import { titleOf } from '@/lib/config/read-config';
import { findKind } from '@/lib/config/registry';
import { isRecord } from './align';
import { findRestorer } from './restorers';
import type { HistoryRules } from './rules';
import { describeFields } from './wording';

const maxSentences = 50;

export const describedEntrySchema = auditEntrySchema.extend({
  title: z.string().describe('What the interface calls the thing.'),
  summary: z.array(z.string()).describe(`What changed, in words: ${maxSentences} lines at most.`),
});

export type DescribedEntry = z.infer<typeof describedEntrySchema>;

export function rulesOf(kind: string): HistoryRules {
  return findKind(kind)?.history ?? findRestorer(kind)?.history ?? {};
}

/** Takes an entry as its reader may see it, so that a title tells no more than the values do. */
export function titleOfEntry({ kind: kindName, name, before, after }: AuditEntry): string {
  const kind = findKind(kindName);
  const values = after ?? before;
  if (kind?.title && values !== null) return titleOf(kind, name, values);
  return isRecord(values) && typeof values.label === 'string' ? values.label : name;
}

function sentencesOf(entry: AuditEntry): string[] {
  const rules = rulesOf(entry.kind);
  const [before, after] = [entry.before ?? rules.blank, entry.after ?? rules.blank];
  // That something was created or deleted is said by the action, and a withheld side is unknown.
  if (entry.withheld || before === undefined || after === undefined) return [];
  try {
    return describeFields(rules, before, after);
  } catch {
    // An entry is kept for ever, and may hold what the kind's own rules no longer expect.
    return describeFields({}, before, after);
  }
}

export function describeEntry(entry: AuditEntry): DescribedEntry {
  const title = titleOfEntry(entry);
  const all = sentencesOf(entry);
  const summary = all.slice(0, all.length > maxSentences ? maxSentences - 1 : undefined);
  if (summary.length < all.length) summary.push(`And ${all.length - summary.length} more`);
  // A layer's fields are settings that many layers have, so each line says whose.
  const prefix = findKind(entry.kind)?.history?.blank ? `${title}: ` : '';
  return { ...entry, title, summary: summary.map((sentence) => prefix + sentence) };
}
