import { z } from 'zod';
import { db, type Prisma, type Rows } from '@/lib/platform/database/db';
import { processWide } from '@/lib/platform/process-wide';
import { line, pageQuery, toPage, type Page } from '@/lib/platform/schemas';
import type { Actor } from './actor';
import { guarded } from './guarded';

const read = (column: string | null): unknown => (column === null ? null : JSON.parse(column));

export const auditEntrySchema = z.object({
  id: z.number(),
  at: z.string(),
  actor: z.object({ type: z.string(), id: z.string(), label: z.string() }),
  action: z.string(),
  kind: z.string(),
  name: z.string(),
  site: z.string().nullable(),
  before: z.unknown(),
  after: z.unknown(),
  causeId: z.number().optional().describe('The entry of the change that took this one with it.'),
  withheld: z.boolean().optional().describe('True where values are outside your access.'),
});

export type AuditEntry = z.infer<typeof auditEntrySchema>;

export function toAuditEntry(row: Rows.AuditEntry): AuditEntry {
  const { id, action, kind, name, site } = row;
  return {
    ...{ id, action, kind, name, site },
    at: row.at.toISOString(),
    actor: { type: row.actorType, id: row.actorId, label: row.actorLabel },
    before: read(row.before),
    after: read(row.after),
    ...(row.causeId !== null && { causeId: row.causeId }),
  };
}

/** Gives an entry as the actor may see it, so that the log is no way round a permission. */
export type AuditView = (actor: Actor, entry: AuditEntry) => AuditEntry;

const views = processWide('auditViews', (): AuditView[] => []);

/** Every view sees every entry, and passes on those of other parts. */
export function registerAuditView(view: AuditView): void {
  views().push(view);
}

/** An entry as the log shows it to the actor. The caller checks the permission and the site. */
export function viewAuditEntry(actor: Actor, entry: AuditEntry): AuditEntry {
  return views().reduce((shown, view) => view(actor, shown), entry);
}

/** The entry without whichever of its sides `mayRead` refuses. */
export function withhold(entry: AuditEntry, mayRead: (values: unknown) => boolean): AuditEntry {
  const [before, after] = [entry.before, entry.after].map((values) =>
    values !== null && mayRead(values) ? values : null,
  );
  const isWhole = before === entry.before && after === entry.after;
  return isWhole ? entry : { ...entry, before, after, withheld: true };
}

export const auditPageQuery = pageQuery.extend({
  cursor: z
    .string()
    .regex(/^\d{0,9}$/, 'Must be the nextCursor of an earlier page.')
    .optional(),
});

/** Newest first, and only from the actor's sites. The caller checks the permission. */
export async function findAuditEntries(
  actor: Actor,
  where: Prisma.AuditEntryWhereInput,
  { cursor, limit }: z.output<typeof auditPageQuery>,
): Promise<Page<AuditEntry>> {
  const rows = await db().auditEntry.findMany({
    where: {
      AND: [
        where,
        actor.sites ? { site: { in: [...actor.sites] } } : {},
        cursor ? { id: { lt: Number(cursor) } } : {},
      ],
    },
    orderBy: { id: 'desc' },
    take: limit + 1,
  });
  const entries = rows.map((row) => viewAuditEntry(actor, toAuditEntry(row)));
  return toPage(entries, limit, ({ id }) => String(id));
}

const filter = line(1000).optional();

export const listAudit = guarded({
  permission: 'audit.read',
  input: auditPageQuery.extend({ kind: filter, name: filter, site: filter, actorId: filter }),
  run: (actor, { cursor, limit, ...where }) => findAuditEntries(actor, where, { cursor, limit }),
});

/** The kinds that the actor's part of the log holds, for a filter. */
export const listAuditKinds = guarded({
  permission: 'audit.read',
  input: z.void(),
  async run(actor): Promise<string[]> {
    const where = actor.sites ? { site: { in: [...actor.sites] } } : {};
    const groups = await db().auditEntry.groupBy({ by: ['kind'], where, orderBy: { kind: 'asc' } });
    return groups.map(({ kind }) => kind);
  },
});
