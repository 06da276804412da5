import { setImmediate } from 'node:timers/promises';
import { findAuditEntries, listAudit, type AuditEntry } from '@/lib/access/audit';
import { guarded } from '@/lib/access/guarded';
import { labelOf } from '@/lib/config/read-config';
import { allKinds } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';
import { line, type Page } from '@/lib/platform/schemas';
import { describeEntry, type DescribedEntry } from './describe-entry';
import { differences } from './differences';

const batch = 500;

/** One request looks at this many batches, and leaves the rest to its `nextCursor`. */
const maxBatches = 20;

const maxLabelled = 50;

/** The names of the documents whose label has the text, since entries hold only names. */
function namesLabelled(text: string): string[] {
  const entries = allKinds().flatMap((kind) => [...snapshot(kind).values()]);
  const names = entries.flatMap((entry) =>
    labelOf(entry).toLowerCase().includes(text) ? entry.name : [],
  );
  return [...new Set(names)].slice(0, maxLabelled);
}

/** The entry's own name, and the names of what it changed inside, such as a layer's variables. */
function namesIn({ name, before, after, withheld }: AuditEntry): string[] {
  const changed = withheld ? [] : differences(before ?? undefined, after ?? undefined);
  return [name, ...changed.flatMap(({ path }) => path.split('.').slice(1, 2))];
}

/** The audit log in words. `q` finds a thing, or a variable, effect or value that an entry changed. */
export const searchAudit = guarded({
  permission: listAudit.permission,
  input: listAudit.input.extend({
    q: line(200)
      .optional()
      .describe('Part of the name or label of a thing, or of a variable that the entry changed.'),
  }),
  async run(actor, { q, cursor, limit, ...filters }): Promise<Page<DescribedEntry>> {
    if (!q) {
      const { items, nextCursor } = await listAudit(actor, { ...filters, cursor, limit });
      return { items: items.map(describeEntry), nextCursor };
    }
    const text = q.toLowerCase();
    const labelled = namesLabelled(text);
    const isMatch = (entry: AuditEntry): boolean =>
      namesIn(entry).some((name) => name.toLowerCase().includes(text) || labelled.includes(name)) ||
      describeEntry(entry).summary.some((line) => line.toLowerCase().includes(text));
    // The database narrows the search, and what the actor may see of each entry decides.
    const OR = [...new Set([q, text, ...labelled])].flatMap((contains) => [
      { name: { contains } },
      { before: { contains } },
      { after: { contains } },
    ]);
    const found: AuditEntry[] = [];
    let next = cursor ?? null;
    for (let round = 0; round < maxBatches && found.length <= limit; round++) {
      const from = { cursor: next ?? undefined, limit: batch };
      const page = await findAuditEntries(actor, { ...filters, OR }, from);
      found.push(...page.items.filter(isMatch));
      next = page.nextCursor;
      if (next === null) break;
      await setImmediate();
    }
    const items = found.slice(0, limit).map(describeEntry);
    return { items, nextCursor: found.length > limit ? String(items.at(-1)?.id) : next };
  },
});
