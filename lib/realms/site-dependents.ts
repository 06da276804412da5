import type { ConfigChange } from '@/lib/config/kind';
import type { Usage } from '@/lib/config/usages';
import type { Finding } from '@/lib/platform/impact';
import { processWide } from '@/lib/platform/process-wide';

/** Something that a later part keeps per site, and that must not pass to a new site of that name. */
export interface SiteDependent {
  /** Singular and plural, as in `['file', 'files']`. */
  nouns: [one: string, many: string];
  count(site: string): number | Promise<number>;
  /** The page that lists them. */
  href(site: string): string;
  /** What creating, restoring or deleting a site does to them. It only reads. */
  impact?(change: ConfigChange<unknown>): Promise<Finding[]>;
  /** Runs when a site is written. Without it, a site that still has any cannot be deleted. */
  afterWrite?(change: ConfigChange<unknown>): Promise<void>;
}

const dependents = processWide('realms.siteDependents', (): SiteDependent[] => []);

export function registerSiteDependent(dependent: SiteDependent): void {
  dependents().push(dependent);
}

/** What a site has, such as "3 files", by whether it blocks the site's deletion or goes with it. */
export async function holdingsOf(site: string): Promise<{ blocking: Usage[]; removed: Usage[] }> {
  const holdings = { blocking: [] as Usage[], removed: [] as Usage[] };
  for (const dependent of dependents()) {
    const count = await dependent.count(site);
    if (count === 0) continue;
    const label = `${count} ${dependent.nouns[count === 1 ? 0 : 1]}`;
    const usage = { noun: 'content', label, href: dependent.href(site) };
    holdings[dependent.afterWrite ? 'removed' : 'blocking'].push(usage);
  }
  return holdings;
}

export async function impactOnHoldings(change: ConfigChange<unknown>): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const dependent of dependents())
    findings.push(...((await dependent.impact?.(change)) ?? []));
  return findings;
}

export async function updateHoldings(change: ConfigChange<unknown>): Promise<void> {
  for (const dependent of dependents()) await dependent.afterWrite?.(change);
}
