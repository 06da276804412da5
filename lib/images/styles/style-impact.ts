import { isDeepStrictEqual } from 'node:util';
import type { ConfigChange } from '@/lib/config/kind';
import { db } from '@/lib/platform/database/db';
import type { Finding } from '@/lib/platform/impact';
import type { Style } from './style-schema';

export function drawsDifferently(before: Style, after: Style): boolean {
  return !isDeepStrictEqual(before.effects, after.effects);
}

/** The cache knows which images have been asked for in a style, and so which are on pages. */
export async function impactOfStyle({ name, before, after }: ConfigChange<Style>): Promise<Finding[]> {
  if (!before || (after && !drawsDifferently(before, after))) return [];
  const [{ count = 0 } = {}] = await db().$queryRaw<{ count?: bigint | number }[]>`
    SELECT COUNT(DISTINCT "uri") AS "count" FROM "Derivative" WHERE "style" = ${name}`;
  const served = { kind: 'derivative', noun: 'image', count: Number(count), examples: [] };
  return after
    ? [{ ...served, effect: 'alters', outcome: 'drawn anew' }]
    : [{ ...served, effect: 'breaks', outcome: 'no longer served in this style' }];
}
