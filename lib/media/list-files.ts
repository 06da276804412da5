import { z } from 'zod';
import { can, requireUseSite, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { db, type Prisma } from '@/lib/platform/database/db';
import { flag, line, machineName, pageQuery, toPage, type Page } from '@/lib/platform/schemas';
import { categories, categoryOf } from './category';
import { readMedia } from './file-access';
import { afterCursor, cursorOf, orders, type Order } from './file-order';
import { toStoredFile } from './file-row';
import type { MediaFile } from './media-file';
import { searchWords } from './search-text';
import { canonicalUri, streamWrappers } from './wrappers/registry';

const toggle = z.union([z.boolean(), flag], 'Must be 1 or 0.').optional();

export const fileQuery = pageQuery.extend({
  q: z
    .string()
    .max(200)
    .optional()
    .describe('Words to find in names, paths, alts and titles, whatever their case and accents.'),
  type: z.enum(categories).optional(),
  mimetype: line(100).toLowerCase().optional().describe('Exact, or a pattern such as `font/*`.'),
  styleable: toggle.describe('Only files that take image styles.'),
  scheme: machineName.optional(),
  uri: z.string().optional(),
  site: machineName.optional(),
  shared: toggle.describe('Files that all sites share: only those, or with `site` those too.'),
  sort: z.enum(['newest', 'oldest', 'name', 'largest']).default('newest'),
});

export type FileQuery = z.input<typeof fileQuery>;
type Query = z.output<typeof fileQuery>;
type Where = Prisma.MediaFileWhereInput;

/** One condition for each site whose files are listed, and one for shared files; undefined for all. */
function ownersOf(actor: Actor, { site, shared }: Query): Where[] | undefined {
  if (site) requireUseSite(actor, site);
  if (!site && shared) return [{ site: null }];
  const own = (site ? [site] : actor.sites)?.map((name) => ({ site: name }));
  if (!(shared ?? !site)) return own ?? [{ site: { not: null } }];
  return own && [...own, { site: null }];
}

function mimetypeFilter(pattern: string): Where {
  if (!pattern.endsWith('*')) return { mimetype: pattern, category: categoryOf(pattern) };
  const prefix = pattern.replace(/(\*\/)?\*$/, '');
  // The category says nothing more, but has the indexes.
  const category = /^(?:image|video|audio|font|text)\//.test(prefix)
    ? categoryOf(prefix)
    : undefined;
  return { mimetype: { startsWith: prefix }, category };
}

function filters(actor: Actor, query: Query): Where[] {
  const { q = '', type, mimetype, styleable, scheme, uri } = query;
  const hidden = can(actor, 'media.private') ? [] : streamWrappers().filter((each) => each.private);
  return [
    { category: type },
    mimetype ? mimetypeFilter(mimetype) : {},
    // Most files are public, so that index is the worst to use. The double negative hides it.
    scheme === 'public' && (type ?? mimetype) ? { NOT: { scheme: { not: scheme } } } : { scheme },
    uri === undefined ? {} : { uri: canonicalUri(uri) ?? '' },
    styleable ? { frames: { not: null } } : {},
    hidden.length > 0 ? { scheme: { notIn: hidden.map((each) => each.scheme) } } : {},
    // Through `scheme`, so that SQLite is not tempted by the index on `expiresAt`.
    { OR: [{ scheme: { not: 'temporary' } }, { expiresAt: { gt: new Date() } }] },
    ...searchWords(q).map((word) => ({ search: { contains: word } })),
  ];
}

/** Above 999 parameters, Prisma splits a query on SQLite. */
const maxIds = 900;

async function idsOf(where: Where, order: Order, take: number): Promise<string[]> {
  const select = { id: true };
  const rows = await db().mediaFile.findMany({ where, select, orderBy: order.by, take });
  return rows.map(({ id }) => id);
}

/** Where one query would read much of the table, finds a few rows among which the page must be. */
async function narrow(
  conditions: Where[],
  owners: Where[] | undefined,
  query: Query,
): Promise<Where> {
  if (owners?.length === 0) return { id: { in: [] } };
  const whole = { AND: conditions, OR: owners };
  if (query.q && (query.sort === 'name' || query.sort === 'largest')) {
    // Looking for a rare word in another order than the table's jumps all over the disk.
    const ids = await idsOf(whole, orders.oldest, maxIds);
    if (ids.length < maxIds) return { id: { in: ids } };
  }
  const take = query.limit + 1;
  if (!owners || owners.length < 2 || owners.length * take > maxIds) return whole;
  // An index gives one site's files in order, but not those of several.
  const each = owners.map((owner) =>
    idsOf({ ...owner, AND: conditions }, orders[query.sort], take),
  );
  return { id: { in: (await Promise.all(each)).flat() } };
}

export const listFiles = guarded({
  permission: readMedia,
  input: fileQuery,
  async run(actor, query): Promise<Page<MediaFile>> {
    const order = orders[query.sort];
    const after = query.cursor ? afterCursor(order, query.cursor) : {};
    const where = await narrow([...filters(actor, query), after], ownersOf(actor, query), query);
    const rows = await db().mediaFile.findMany({ where, orderBy: order.by, take: query.limit + 1 });
    const { items, nextCursor } = toPage(rows, query.limit, (last) => cursorOf(order, last));
    return { items: items.map((row) => toStoredFile(row).file), nextCursor };
  },
});
