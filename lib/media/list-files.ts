import { z } from 'zod';
import { can, requireUseSite, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { db, type Prisma, type Rows } from '@/lib/platform/database/db';
import { invalid } from '@/lib/platform/errors';
import { flag, line, machineName, pageQuery, toPage, type Page } from '@/lib/platform/schemas';
import { categories } from './category';
import { readMedia } from './file-access';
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

interface Order {
  by: Prisma.MediaFileOrderByWithRelationInput[];
  key(row: Rows.MediaFile): string;
  /** The rows after a cursor, written so that the database can seek to it in an index. */
  after(id: string, key: string): Where;
}

const orders: Record<Query['sort'], Order> = {
  newest: { by: [{ id: 'desc' }], key: () => '', after: (id) => ({ id: { lt: id } }) },
  oldest: { by: [{ id: 'asc' }], key: () => '', after: (id) => ({ id: { gt: id } }) },
  name: {
    by: [{ sortName: 'asc' }, { id: 'asc' }],
    key: (row) => row.sortName,
    after: (id, key) => ({
      sortName: { gte: key },
      OR: [{ sortName: { gt: key } }, { id: { gt: id } }],
    }),
  },
  largest: {
    by: [{ size: 'desc' }, { id: 'desc' }],
    key: (row) => String(row.size),
    after(id, key) {
      if (!/^\d{1,15}$/.test(key)) throw badCursor();
      const size = BigInt(key);
      return { size: { lte: size }, OR: [{ size: { lt: size } }, { id: { lt: id } }] };
    },
  },
};

function badCursor(): Error {
  return invalid('cursor', 'Must be the nextCursor of an earlier page in the same order.');
}

function afterCursor(order: Order, cursor: string): Where {
  const [, id, key = ''] =
    /^([\w-]{36}) (\P{Cc}*)$/u.exec(Buffer.from(cursor, 'base64url').toString()) ?? [];
  if (!id) throw badCursor();
  return order.after(id, key);
}

function siteFilter(actor: Actor, { site, shared }: Query): Where {
  if (site) requireUseSite(actor, site);
  if (!site && shared) return { site: null };
  const sites = site ? [site] : actor.sites;
  const own: Where = { site: sites ? { in: [...sites] } : { not: null } };
  if (!(shared ?? !site)) return own;
  return sites ? { OR: [own, { site: null }] } : {};
}

function filters(actor: Actor, query: Query): Where[] {
  const { q = '', type, mimetype, styleable, scheme, uri } = query;
  const hidden = can(actor, 'media.private') ? [] : streamWrappers().filter((each) => each.private);
  const prefix = mimetype?.endsWith('*') ? mimetype.replace(/(\*\/)?\*$/, '') : undefined;
  return [
    siteFilter(actor, query),
    { category: type, scheme, mimetype: prefix === undefined ? mimetype : { startsWith: prefix } },
    uri === undefined ? {} : { uri: canonicalUri(uri) ?? '' },
    styleable ? { width: { not: null } } : {},
    hidden.length > 0 ? { scheme: { notIn: hidden.map((each) => each.scheme) } } : {},
    // Through `scheme`, so that SQLite is not tempted by the index on `expiresAt`.
    { OR: [{ scheme: { not: 'temporary' } }, { expiresAt: { gt: new Date() } }] },
    ...searchWords(q).map((word) => ({ search: { contains: word } })),
  ];
}

export const listFiles = guarded({
  permission: readMedia,
  input: fileQuery,
  async run(actor, query): Promise<Page<MediaFile>> {
    const order = orders[query.sort];
    const rows = await db().mediaFile.findMany({
      where: {
        AND: [...filters(actor, query), query.cursor ? afterCursor(order, query.cursor) : {}],
      },
      orderBy: order.by,
      take: query.limit + 1,
    });
    const { items, nextCursor } = toPage(rows, query.limit, (last) =>
      Buffer.from(`${last.id} ${order.key(last)}`).toString('base64url'),
    );
    return { items: items.map((row) => toStoredFile(row).file), nextCursor };
  },
});
