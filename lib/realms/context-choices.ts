import { z } from 'zod';
import { canUseSite, type Actor } from '@/lib/access/actor';
import { snapshot } from '@/lib/config/snapshot';
import { contextOfKey, layerAddress } from './keys';
import type { Site } from './schemas';
import { keyOf } from './stack';
import { documentsOf, kindOf, realmState } from './state';

export const contextChoiceSchema = z.object({
  realm: z.string(),
  label: z.string(),
  keys: z.array(z.object({ key: z.string(), label: z.string().optional() })),
});

export type ContextChoice = z.output<typeof contextChoiceSchema>;

export function declaredLanguages({ defaultLanguage, languages = [] }: Site): string[] {
  return [...new Set(defaultLanguage ? [defaultLanguage, ...languages] : languages)];
}

/** Each realm that a context can name, with the keys in use. It tells no values. */
export function listContextChoices(actor: Actor): ContextChoice[] {
  const state = realmState();
  const known = new Map(state.axes.map((axis) => [axis, new Map<string, string | undefined>()]));
  const note = (axis: string, key: string, label?: string): void => {
    known.get(axis)?.set(key, label ?? known.get(axis)?.get(key));
  };
  for (const site of state.sites.values()) {
    if (!canUseSite(actor, site.name)) continue;
    note('site', site.name, site.label);
    for (const tag of declaredLanguages(site)) note('language', tag);
  }
  for (const { name, data } of snapshot(kindOf('layer')).values()) {
    const { realm, key } = layerAddress(name);
    const context = contextOfKey(state.realms.get(realm)?.axes ?? [], key);
    if (!canUseSite(actor, keyOf(context, 'site') ?? null)) continue;
    for (const [axis, part] of Object.entries(context)) {
      if (axis !== 'site') note(axis, part, axis === realm ? data.label : undefined);
    }
  }
  const place = (name: string): number => ['language', 'site'].indexOf(name);
  return documentsOf('realm')
    .filter(({ name }) => known.has(name))
    .sort((a, b) => place(b.name) - place(a.name))
    .map(({ name, label }) => ({
      realm: name,
      label,
      keys: [...(known.get(name) ?? [])]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([key, keyLabel]) => ({ key, label: keyLabel })),
    }));
}
