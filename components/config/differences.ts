export interface Difference {
  /** Dotted, as in `effects.0.width`. */
  path: string;
  before: unknown;
  after: unknown;
}

function membersOf(value: unknown): Map<string, unknown> | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  // A list of plain values reads better whole than item by item.
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object')) return undefined;
  return new Map(Object.entries(value));
}

/** Where two JSON documents differ. What one of them lacks is undefined. */
export function differences(before: unknown, after: unknown, path = ''): Difference[] {
  if (JSON.stringify(before) === JSON.stringify(after)) return [];
  const [old, now] = [membersOf(before), membersOf(after)];
  const fromOrToEmptyList =
    Array.isArray(before) && Array.isArray(after) && (before.length === 0 || after.length === 0);
  const descends = path === '' || fromOrToEmptyList ? old || now : old && now;
  if (!descends) return [{ path, before, after }];
  const keys = new Set([...(now?.keys() ?? []), ...(old?.keys() ?? [])]);
  return [...keys].flatMap((key) =>
    differences(old?.get(key), now?.get(key), path ? `${path}.${key}` : key),
  );
}
