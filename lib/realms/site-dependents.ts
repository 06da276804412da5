import type { ConfigChange } from '@/lib/config/kind';
import type { Usage } from '@/lib/config/usages';
import { formatCount } from '@/lib/platform/format-count';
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

/** What a site has that stands in the way of its deletion, such as "3 files". */
export async function blockingHoldings(site: string): Promise<Usage[]> {
  return (await heldBy(site)).map(({ count, noun, plural, examples }) => ({
    noun: 'content',
    label: formatCount(count, noun, plural),
    href: examples[0]?.href ?? null,
  }));
}

async function heldBy(site: string): Promise<(Finding & { count: number })[]> {
  const findings: (Finding & { count: number })[] = [];
  for (const dependent of dependents()) {
    const count = dependent.afterWrite ? 0 : await dependent.count(site);
    if (count === 0) continue;
    const [noun, plural] = dependent.nouns;
    const examples = [{ label: `Show the ${plural}`, href: dependent.href(site) }];
    const outcome = 'still belonging to it';
    findings.push({ kind: noun, effect: 'breaks', noun, plural, outcome, count, examples });
  }
  return findings;
}

export async function impactOnHoldings(change: ConfigChange<unknown>): Promise<Finding[]> {
  const findings: Finding[] = change.after === null ? await heldBy(change.name) : [];
  for (const dependent of dependents()) {
    findings.push(...((await dependent.impact?.(change)) ?? []));
  }
  return findings;
}

export async function updateHoldings(change: ConfigChange<unknown>): Promise<void> {
  for (const dependent of dependents()) await dependent.afterWrite?.(change);
}
