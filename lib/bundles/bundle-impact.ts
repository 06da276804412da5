import { isDeepStrictEqual } from 'node:util';
import type { ConfigChange } from '@/lib/config/kind';
import { db } from '@/lib/platform/database/db';
import type { Finding } from '@/lib/platform/impact';
import type { Bundle } from './bundle-schema';
import { matchesFor } from './mimetype-match';

/** Counts the library's files whose first matching rule names another display style. */
export async function impactOfBundle({ before, after }: ConfigChange<Bundle>): Promise<Finding[]> {
  if (!before || !after || isDeepStrictEqual(before.mimetypes, after.mimetypes)) return [];
  const styleFor = ({ mimetypes }: Bundle, mimetype: string): string | undefined =>
    matchesFor(mimetypes, mimetype)[0]?.value;
  const groups = await db().mediaFile.groupBy({ by: ['mimetype'], _count: true });
  return groups
    .filter(({ mimetype }) => styleFor(before, mimetype) !== styleFor(after, mimetype))
    .map(({ mimetype, _count: count }) => ({
      kind: 'file',
      effect: 'alters',
      noun: 'file',
      outcome: 'displayed another way',
      count,
      examples: [{ label: mimetype, href: null }],
    }));
}
