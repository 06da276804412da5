import { normalizeLanguage } from './language';
import {
  activeLayers,
  candidatesFor,
  defaultWeight,
  findCycle,
  globalKey,
  globalRealm,
  mergeLayers,
  stackRealms,
  type Candidate,
  type Layer,
  type Realm,
  type RealmContext,
  type StackedRealm,
} from './stack';

export type { Candidate, RealmContext };

export interface RealmOptions {
  weight?: number;
  /** Makes the realm a union of these. */
  union?: readonly string[];
  /** The variables it can override; all, when absent. */
  variables?: readonly string[];
}

/**
 * Weighted overrides, in memory and without I/O. It starts with `global/default` alone. Keys of
 * the realm named `language` are language tags, and fall back from `es-MX` to `es`.
 *
 * `switch` changes this resolver. Code that shares one between requests passes each request's
 * context to `get`, `getAll` or `explain` instead.
 */
export class RealmResolver<Value = unknown> {
  readonly #realms = new Map<string, Realm>();
  readonly #layers = new Map<string, Map<string, Map<string, Value>>>();
  readonly #switched = new Map<string, string>();
  #stack: StackedRealm[] = [];

  constructor(defaults: Readonly<Record<string, Value>> = {}) {
    this.add(globalRealm, globalKey, defaults, 0);
  }

  /** Declares a realm, or changes the given options of one. A new realm weighs 10. */
  define(name: string, options: RealmOptions = {}): this {
    const before = this.#realms.get(name);
    const realm = {
      name,
      weight: options.weight ?? before?.weight ?? defaultWeight,
      union: options.union ? [...options.union] : before?.union,
      variables: options.variables ? [...options.variables] : before?.variables,
    };
    if (!Number.isFinite(realm.weight)) {
      throw new RangeError(`The weight of "${name}" must be a finite number.`);
    }
    if (realm.union && (name === globalRealm || new Set(realm.union).size < 2)) {
      throw new RangeError(`"${name}" cannot be a union of [${realm.union.join(', ')}].`);
    }
    const realms = [...new Map(this.#realms).set(name, realm).values()];
    const cycle = findCycle(realms, name);
    if (cycle) throw new RangeError(`A union cannot contain itself: ${cycle.join(' → ')}.`);
    this.#realms.set(name, realm);
    this.#stack = stackRealms(realms);
    return this;
  }

  /** Adds variables to a key, over those it has. A weight becomes the whole realm's. */
  add(realm: string, key: string, values: Readonly<Record<string, Value>>, weight?: number): this {
    const allowed = this.#realms.get(realm)?.variables;
    const refused = Object.keys(values).find((name) => allowed && !allowed.includes(name));
    if (refused !== undefined) throw new RangeError(`"${realm}" cannot override "${refused}".`);
    const storedKey = this.#storedKey(realm, key);
    if (weight !== undefined || !this.#realms.has(realm)) this.define(realm, { weight });
    const keys = this.#layers.get(realm) ?? new Map<string, Map<string, Value>>();
    keys.set(storedKey, new Map([...(keys.get(storedKey) ?? []), ...Object.entries(values)]));
    this.#layers.set(realm, keys);
    return this;
  }

  /** Switches a realm to a key, or off with `null`. A key that holds nothing is inactive. */
  switch(realm: string, key: string | null): this {
    if (realm === globalRealm || this.#realms.get(realm)?.union) {
      throw new RangeError(`"${realm}" cannot be switched: its key is derived.`);
    }
    if (key === null) this.#switched.delete(realm);
    else this.#switched.set(realm, key);
    return this;
  }

  /** The keys that are switched on. */
  get context(): RealmContext {
    return Object.fromEntries(this.#switched);
  }

  get(name: string, context: RealmContext = this.context): Value | undefined {
    return this.explain(name, context)[0]?.value;
  }

  getAll(context: RealmContext = this.context): Record<string, Value> {
    return Object.fromEntries(mergeLayers(this.#active(context)));
  }

  /** The layer that wins, then those it beats. */
  explain(name: string, context: RealmContext = this.context): Candidate<Value>[] {
    return candidatesFor(this.#active(context), name);
  }

  #active(context: RealmContext): Layer<Value>[] {
    return activeLayers(this.#stack, context, (realm, key) => this.#layers.get(realm)?.get(key));
  }

  #storedKey(realm: string, key: string): string {
    const axes = this.#stack.find(({ name }) => name === realm)?.axes ?? [realm];
    const parts = key.split(':').map((part, index) => {
      if (axes[index] === globalRealm) return part === globalKey ? part : undefined;
      return axes[index] === 'language' ? normalizeLanguage(part) : part;
    });
    if (parts.length !== axes.length || !parts.every(Boolean)) {
      throw new RangeError(
        `"${key}" is not a key of "${realm}", whose keys are ${axes.join(':')}.`,
      );
    }
    return parts.join(':');
  }
}
