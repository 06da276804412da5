import type { Prisma, Rows } from '@/lib/platform/database/db';
import { invalid } from '@/lib/platform/errors';

type Where = Prisma.MediaFileWhereInput;

export interface Order {
  by: Prisma.MediaFileOrderByWithRelationInput[];
  key(row: Rows.MediaFile): string;
  /** The rows after a cursor, written so that the database can seek to it in an index. */
  after(id: string, key: string): Where;
}

export const orders: Record<'newest' | 'oldest' | 'name' | 'largest', Order> = {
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

export function afterCursor(order: Order, cursor: string): Where {
  const [, id, key = ''] =
    /^([\w-]{36}) (\P{Cc}*)$/u.exec(Buffer.from(cursor, 'base64url').toString()) ?? [];
  if (!id) throw badCursor();
  return order.after(id, key);
}

export function cursorOf(order: Order, last: Rows.MediaFile): string {
  return Buffer.from(`${last.id} ${order.key(last)}`).toString('base64url');
}
