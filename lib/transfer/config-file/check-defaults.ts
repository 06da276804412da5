import { systemActor } from '@/lib/access/actor';
import { allKinds, defaultsOf, findKind } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';
import { isBacklotError } from '@/lib/platform/errors';

/**
 * What a save would have refused in the config file's defaults. These do not stop the start: the
 * cause may be in the database, and is then mended in the running product.
 */
export async function findDefaultProblems(): Promise<string[]> {
  const actor = systemActor('Config file');
  const problems: string[] = [];
  for (const kind of allKinds()) {
    for (const [name, { data, origin }] of defaultsOf(kind)) {
      if (Object.hasOwn(kind.builtIn ?? {}, name) || snapshot(kind).get(name)?.state !== 'default')
        continue;
      const note = (message: string) =>
        problems.push(`The ${kind.noun} "${name}" declared by ${origin}: ${message}`);
      for (const reference of kind.references?.(data, name) ?? []) {
        const target = reference.optional ? undefined : findKind(reference.kind);
        if (target && !snapshot(target).has(reference.name))
          note(`There is no ${target.noun} "${reference.name}".`);
      }
      try {
        await kind.check?.({ actor, name, before: null, after: data });
      } catch (error) {
        if (!isBacklotError(error)) throw error;
        note(error.message);
      }
    }
  }
  return problems;
}
