/**
 * A map that is never changed, and whose changed copy is cheap. Copies share a large `base` and
 * keep what differs in a small `patch`, which is merged into a new base once it has grown. So an
 * import that writes each of n documents does not copy all n each time.
 */
export class PatchedMap<Value extends object> {
  constructor(
    readonly base: ReadonlyMap<string, Value> = new Map(),
    /** Null stands for a removed key. */
    readonly patch: ReadonlyMap<string, Value | null> = new Map(),
  ) {}

  get(key: string): Value | undefined {
    const patched = this.patch.get(key);
    return patched === undefined ? this.base.get(key) : (patched ?? undefined);
  }

  with(changes: Iterable<readonly [string, Value | null]>): PatchedMap<Value> {
    const changed = new PatchedMap(this.base, new Map([...this.patch, ...changes]));
    const isSmall = changed.patch.size <= Math.sqrt(this.base.size);
    return isSmall ? changed : new PatchedMap(changed.toMap());
  }

  toMap(): Map<string, Value> {
    const merged = new Map(this.base);
    for (const [key, value] of this.patch) {
      if (value === null) merged.delete(key);
      else merged.set(key, value);
    }
    return merged;
  }
}
