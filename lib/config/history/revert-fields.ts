import { isDeepStrictEqual as isEqual } from 'node:util';
import { align, isRecord } from './align';

/** A field that the change set, and that someone has set to something else since. */
export interface FieldConflict {
  path: string[];
  current: unknown;
  restored: unknown;
}

/** A value before and after the change that is being undone, and now. Undefined is absent. */
export interface Versions<Value = unknown> {
  before: Value;
  after: Value;
  current: Value;
}

interface Walk {
  atomic?: RegExp;
  conflicts: FieldConflict[];
}

const memberOf = (record: Record<string, unknown>, key: string): unknown =>
  Object.hasOwn(record, key) ? record[key] : undefined;

function revertRecord(
  { before, after, current }: Versions<Record<string, unknown>>,
  path: string[],
  walk: Walk,
): Record<string, unknown> {
  const keys = new Set([...Object.keys(current), ...Object.keys(before)]);
  const members = [...keys].map((key) => {
    const versions = {
      before: memberOf(before, key),
      after: memberOf(after, key),
      current: memberOf(current, key),
    };
    return [key, revert(versions, [...path, key], walk)] as const;
  });
  return Object.fromEntries(members.filter(([, value]) => value !== undefined));
}

/** Each item is a field: what the change added goes, and what it removed returns to its neighbour. */
function revertList(
  { before, after, current }: Versions<unknown[]>,
  path: string[],
  walk: Walk,
): unknown[] {
  const [toBefore, toCurrent] = [align(after, before), align(after, current)];
  const slots = current.map((value) => ({ value, followers: [] as unknown[] }));
  const start = { value: undefined as unknown, followers: [] as unknown[] };
  const slotOfBefore = new Map<number, typeof start>();
  const matched = new Set(toCurrent.values());
  /** The slots of the items that were added or moved since. */
  const newer = new Set(slots.filter((_, index) => !matched.has(index)));
  const takeNewer = (item: unknown): typeof start | undefined => {
    const slot = [...newer].find(({ value }) => isEqual(value, item));
    if (slot) newer.delete(slot);
    return slot;
  };

  for (const [index, item] of after.entries()) {
    const was = toBefore.get(index);
    const slot = slots[toCurrent.get(index) ?? -1] ?? takeNewer(item);
    const versions = { before: before[was ?? -1], after: item, current: slot?.value };
    const at = [...path, String(slot ? slots.indexOf(slot) : index)];
    const value = revert(versions, at, walk);
    if (slot) slot.value = value;
    if (slot && was !== undefined) slotOfBefore.set(was, slot);
    // An item that the change edited, and that has been removed since, is put back below.
    if (!slot && value !== undefined) toBefore.delete(index);
  }

  const kept = new Set(toBefore.values());
  let neighbour = start;
  for (const [index, item] of before.entries()) {
    const slot = kept.has(index) ? slotOfBefore.get(index) : takeNewer(item);
    if (slot) neighbour = slot;
    else if (!kept.has(index)) neighbour.followers.push(item);
  }
  return [start, ...slots]
    .flatMap(({ value, followers }) => [value, ...followers])
    .filter((value) => value !== undefined);
}

function revert(versions: Versions, path: string[], walk: Walk): unknown {
  const { before, after, current } = versions;
  if (isEqual(before, after)) return current;
  if (isEqual(current, after) || isEqual(current, before)) return before;
  if (!walk.atomic?.test(path.join('.'))) {
    if (Array.isArray(before) && Array.isArray(after) && Array.isArray(current)) {
      return revertList({ before, after, current }, path, walk);
    }
    if (isRecord(before) && isRecord(after) && isRecord(current)) {
      return revertRecord({ before, after, current }, path, walk);
    }
  }
  walk.conflicts.push({ path, current, restored: before });
  return before;
}

/**
 * Takes one change out of the current document, and leaves every other field as it is. Where a
 * field of the change has been changed again, the result has the old value and the field is listed.
 */
export function revertFields(
  versions: Versions,
  atomic?: RegExp,
): { result: unknown; conflicts: FieldConflict[] } {
  const walk: Walk = { atomic, conflicts: [] };
  return { result: revert(versions, [], walk), conflicts: walk.conflicts };
}
