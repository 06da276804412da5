/** RFC 6838, 4.2. */
const name = '[a-z0-9][a-z0-9!#$&^_.+-]{0,126}';
const patternSyntax = new RegExp(`^${name}/(?:${name}|\\*)$`);

export const anything = '*';

/** A pattern in its one spelling, without case or parameters; undefined for other text. */
export function normalizePattern(text: string): string | undefined {
  const pattern = (text.split(';', 1)[0] ?? '').trim().toLowerCase();
  if (pattern === anything || pattern === '*/*') return anything;
  return patternSyntax.test(pattern) ? pattern : undefined;
}

/** The patterns that take in a mimetype or a pattern, the most specific first. */
function patternsCovering(mimetype: string): string[] {
  const exact = normalizePattern(mimetype) ?? anything;
  return [...new Set([exact, exact.replace(/\/.*/, '/*'), anything])];
}

function covers(pattern: string, mimetype: string): boolean {
  return patternsCovering(mimetype).includes(pattern);
}

/** The entries that apply to a mimetype, in the order to try them. Keys must be normalised. */
export function matchesFor<Value>(
  table: Readonly<Record<string, Value>>,
  mimetype: string,
): { pattern: string; value: Value }[] {
  return patternsCovering(mimetype).flatMap((pattern) => {
    const value = Object.hasOwn(table, pattern) ? table[pattern] : undefined;
    return value === undefined ? [] : [{ pattern, value }];
  });
}

/** The files that something is made for. */
export interface Served {
  mimetypes: readonly string[];
  /** Exact types that a wildcard in `mimetypes` is not meant to take in. */
  except?: readonly string[];
}

/** Whether a mimetype is served; for a wildcard, whether any mimetype under it is. */
export function serves({ mimetypes, except = [] }: Served, given: string): boolean {
  const pattern = normalizePattern(given);
  if (pattern === undefined) return mimetypes.includes(anything);
  if (except.includes(pattern)) return false;
  return mimetypes.some(
    (own) => !except.includes(own) && (covers(own, pattern) || covers(pattern, own)),
  );
}

/** Type by type, each wildcard after its exact types, and `*` last: the order of trying. */
export function comparePatterns(a: string, b: string): number {
  const [first, second] = [a.replace('*', '~'), b.replace('*', '~')];
  return first < second ? -1 : Number(first > second);
}
