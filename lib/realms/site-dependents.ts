import type { Actor } from '@/lib/access/actor';
import { processWide } from '@/lib/platform/process-wide';

/** Something that a later part keeps per site, and that must not pass to a new site of that name. */
export interface SiteDependent {
  /** Singular and plural, as in `['file', 'files']`. */
  nouns: [one: string, many: string];
  count(site: string): number | Promise<number>;
  /** The page that lists them. */
  href(site: string): string;
  /** Runs in the deleting transaction. Without it, a site that still has any cannot be deleted. */
  remove?(actor: Actor, site: string): Promise<void>;
}

export interface SiteHolding {
  /** Such as "3 files". */
  label: string;
  href: string;
  blocksDeletion: boolean;
}

const dependents = processWide('realms.siteDependents', (): SiteDependent[] => []);

export function registerSiteDependent(dependent: SiteDependent): void {
  dependents().push(dependent);
}

export async function holdingsOf(site: string): Promise<SiteHolding[]> {
  const holdings: SiteHolding[] = [];
  for (const dependent of dependents()) {
    const count = await dependent.count(site);
    if (count === 0) continue;
    const label = `${count} ${dependent.nouns[count === 1 ? 0 : 1]}`;
    holdings.push({ label, href: dependent.href(site), blocksDeletion: !dependent.remove });
  }
  return holdings;
}

export async function removeHoldings(actor: Actor, site: string): Promise<void> {
  for (const dependent of dependents()) await dependent.remove?.(actor, site);
}
