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
  // A list of objects reads better item by item, also when all of it is new or gone.
  const isList = [before, after].every(
    (side) => side === undefined || (Array.isArray(side) && (side.length === 0 || membersOf(side))),
  );
  // So does a field of the document that is an object, such as a new layer's values.
  const isField = !path.includes('.') && [before, after].includes(undefined) && (old ?? now)?.size;
  const descends = path === '' || isList || isField ? old || now : old && now;
  if (!descends) return [{ path, before, after }];
  const keys = new Set([...(now?.keys() ?? []), ...(old?.keys() ?? [])]);
  return [...keys].flatMap((key) =>
    differences(old?.get(key), now?.get(key), path ? `${path}.${key}` : key),
  );
}
