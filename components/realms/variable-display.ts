import type { Named, Variable } from '@/lib/realms/schemas';
import type { VariableType } from '@/lib/realms/variable-types';

/** A variable without its default, which not every viewer may read. */
export type VariableInfo = Omit<Named<Variable>, 'default'>;

export const typeLabels: Record<VariableType, string> = {
  string: 'One line of text',
  text: 'Long text',
  number: 'Number',
  boolean: 'On or off',
  select: 'One of a list',
  url: 'Address',
  email: 'Email address',
  color: 'Colour',
  file: 'File',
  json: 'JSON',
};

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
