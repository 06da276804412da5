import { languageFallbacks } from './language';

/** Realm → key. It belongs to one request. */
export type RealmContext = Readonly<Record<string, string>>;

export interface Realm {
  name: string;
  weight: number;
  /** The realms whose keys, joined by ":", are this realm's key. */
  union?: readonly string[];
  /** The variables it can override; all, when absent. */
  variables?: readonly string[];
}

/** A realm made ready for resolving. */
export interface StackedRealm {
  name: string;
  weight: number;
  /** The plain realms that make up its key: itself, or a union's members, flattened. */
  axes: readonly string[];
  allowed?: ReadonlySet<string>;
}

export interface Layer<Value> {
  realm: StackedRealm;
  key: string;
  values: ReadonlyMap<string, Value>;
}

export type FindLayer<Value> = (
  realm: string,
  key: string,
) => ReadonlyMap<string, Value> | undefined;

export interface Candidate<Value> {
  realm: string;
  key: string;
  weight: number;
  value: Value;
}

export const defaultWeight = 10;
export const globalRealm = 'global';
export const globalKey = 'default';

/** A realm may be called `constructor`, so a context is never read by plain indexing. */
export function keyOf(context: RealmContext, realm: string): string | undefined {
  return Object.hasOwn(context, realm) ? context[realm] : undefined;
}

/** Of two equal weights, the name that sorts later counts as heavier. */
export function heaviestFirst(a: Realm, b: Realm): number {
  return b.weight - a.weight || (a.name < b.name ? 1 : -1);
}

/** The way by which a union contains itself, such as `a`, `b`, `a`; undefined if it does not. */
export function findCycle(realms: readonly Realm[], name: string): string[] | undefined {
  const members = new Map(realms.map((realm) => [realm.name, realm.union ?? []]));
  const visited = new Set<string>();
  function search(current: string, path: string[]): string[] | undefined {
    for (const member of members.get(current) ?? []) {
      if (member === name) return [...path, member];
      if (visited.has(member)) continue;
      visited.add(member);
      const cycle = search(member, [...path, member]);
      if (cycle) return cycle;
    }
    return undefined;
  }
  return search(name, [name]);
}

/** Orders realms, heaviest first, and flattens their unions. */
export function stackRealms(realms: readonly Realm[]): StackedRealm[] {
  const unions = new Map(realms.map((realm) => [realm.name, realm.union]));
  function axesOf(name: string, path: string[]): string[] {
    const members = unions.get(name);
    // Saving refuses a cycle. One that arrives some other way must not hang every request.
    if (!members || path.includes(name)) return [name];
    return members.flatMap((member) => axesOf(member, [...path, name]));
  }
  return realms.toSorted(heaviestFirst).map(({ name, weight, variables }) => ({
    name,
    weight,
    axes: axesOf(name, []),
    allowed: variables && new Set(variables),
  }));
}

export function canOverride(realm: StackedRealm, variable: string): boolean {
  return realm.allowed?.has(variable) ?? true;
}

function deriveKey(
  realm: StackedRealm,
  context: RealmContext,
  language: string | undefined,
): string | undefined {
  const parts: string[] = [];
  for (const axis of realm.axes) {
    const part =
      axis === globalRealm ? globalKey : axis === 'language' ? language : keyOf(context, axis);
    // A ":" inside a member's key could pass for another combination of keys.
    if (!part || part.includes(':')) return undefined;
    parts.push(part);
  }
  return parts.join(':');
}

/** The layers that a context switches on, the strongest first. */
export function activeLayers<Value>(
  stack: readonly StackedRealm[],
  context: RealmContext,
  find: FindLayer<Value>,
): Layer<Value>[] {
  const languages = languageFallbacks(keyOf(context, 'language') ?? '');
  const layers: Layer<Value>[] = [];
  for (const realm of stack) {
    for (const language of realm.axes.includes('language') ? languages : [undefined]) {
      const key = deriveKey(realm, context, language);
      const values = key === undefined ? undefined : find(realm.name, key);
      if (key !== undefined && values) layers.push({ realm, key, values });
    }
  }
  return layers;
}

/** What each layer says about one variable. The first wins. */
export function candidatesFor<Value>(
  layers: readonly Layer<Value>[],
  variable: string,
): Candidate<Value>[] {
  return layers
    .filter(({ realm, values }) => values.has(variable) && canOverride(realm, variable))
    .map(({ realm, key, values }) => ({
      realm: realm.name,
      key,
      weight: realm.weight,
      value: values.get(variable) as Value,
    }));
}

/** The winning value of every variable that any of the layers holds. */
export function mergeLayers<Value>(layers: readonly Layer<Value>[]): Map<string, Value> {
  const merged = new Map<string, Value>();
  for (const { realm, values } of layers.toReversed()) {
    for (const [variable, value] of values) {
      if (canOverride(realm, variable)) merged.set(variable, value);
    }
  }
  return merged;
}
