const holderKey = Symbol.for('backlot.processWide');
const holder = ((globalThis as { [holderKey]?: Map<string, unknown> })[holderKey] ??= new Map<
  string,
  unknown
>());

/**
 * Declares state that exists once in the process, however many times Next loads the module that
 * declares it. It is created at the first call of the returned function.
 */
export function processWide<T>(name: string, create: () => T): () => T {
  return () => {
    if (!holder.has(name)) holder.set(name, create());
    return holder.get(name) as T;
  };
}

/**
 * Forgets process-wide state, so that another instance can start in this process. What is named
 * `machine.…` is no instance's own, and stays.
 */
export function resetProcessWide(): void {
  for (const name of holder.keys()) if (!name.startsWith('machine.')) holder.delete(name);
}
