import type { Named, Variable } from '@/lib/realms/schemas';

/** A variable without its default, which not every viewer may read. */
export type VariableInfo = Omit<Named<Variable>, 'default'>;

/** Groups by their heading and variables by their label. Those without a group come first. */
export function inGroups<Item extends VariableInfo>(
  variables: readonly Item[],
): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  const sorted = variables.toSorted(
    (a, b) =>
      (a.group ?? '').localeCompare(b.group ?? '', 'en') || a.label.localeCompare(b.label, 'en'),
  );
  for (const variable of sorted) {
    const group = variable.group ?? '';
    if (!groups.get(group)?.push(variable)) groups.set(group, [variable]);
  }
  return [...groups];
}
