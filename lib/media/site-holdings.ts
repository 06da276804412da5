import { db } from '@/lib/platform/database/db';
import { registerSiteDependent } from '@/lib/realms/site-dependents';

/** A site that still has files or entities cannot be deleted: they are someone's work. */
export function registerSiteHoldings(): void {
  registerSiteDependent({
    nouns: ['file', 'files'],
    count: (site) => db().mediaFile.count({ where: { site } }),
    href: (site) => `/admin/media?site=${site}`,
  });
  registerSiteDependent({
    nouns: ['entity', 'entities'],
    count: (site) => db().entity.count({ where: { site } }),
    href: (site) => `/admin/entities?site=${site}`,
  });
}
