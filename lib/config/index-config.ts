import type { Actor } from '@/lib/access/actor';
import { canReadConfig, labelOf } from './read-config';
import { allKinds } from './registry';
import { snapshot } from './snapshot';

export interface IndexEntry {
  name: string;
  label: string;
  href: string;
}

/** The pages of all the configuration that the actor may read, each once. */
export function indexConfig(actor: Actor): IndexEntry[] {
  const pages = new Map<string, IndexEntry>();
  // What belongs to a site, such as a layer, is found through its site or its client.
  for (const kind of allKinds().filter(({ siteOf }) => !siteOf)) {
    for (const entry of snapshot(kind).values()) {
      const href = kind.href(entry.name);
      if (pages.has(href) || !canReadConfig(kind, actor, entry.name)) continue;
      pages.set(href, { name: entry.name, label: labelOf(entry), href });
    }
  }
  return [...pages.values()];
}
