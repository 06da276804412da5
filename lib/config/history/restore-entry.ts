import { z } from 'zod';
import { requireChangeSite, requirePermission, type Actor } from '@/lib/access/actor';
import { toAuditEntry, viewAuditEntry, type AuditEntry } from '@/lib/access/audit';
import { guarded } from '@/lib/access/guarded';
import { recordedEntries, recordFollowUps } from '@/lib/access/record-audit';
import { dryRun, dryRunSchema } from '@/lib/config/dry-run';
import { requireChangeConfig } from '@/lib/config/read-config';
import { findKind } from '@/lib/config/registry';
import { db } from '@/lib/platform/database/db';
import { isDryRun } from '@/lib/platform/dry-run';
import { BacklotError, forbidden, invalid, isBacklotError, notFound } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import { configRestorer } from './config-restorer';
import { titleOfEntry } from './describe-entry';
import { findRestorer, type RestoreOptions, type Restorer } from './restorers';
import { conflictSchema, planUndo, type Conflict } from './undo-change';
import { auditId, newestAuditId, requireUnchangedSince } from './unseen-changes';

const choices = z.strictObject({
  side: z
    .enum(['before', 'after'])
    .optional()
    .describe(
      'For `whole`, by default the result of the change, or for a deletion what was deleted. For `change`, by default `before`.',
    ),
  scope: z
    .enum(['whole', 'change'])
    .default('whole')
    .describe(
      '`whole` saves that version. `change` touches only the fields that the entry changed.',
    ),
  seen: auditId
    .optional()
    .describe('The newest entry that you have seen. A later one about the same thing is a 412.'),
  force: z.boolean().optional().describe('Also puts back the fields that have changed since.'),
  rename: z.boolean().optional().describe('Gives a deleted file a free name if its own is taken.'),
});

type Choices = z.output<typeof choices>;

export const restoredSchema = z.object({
  kind: z.string(),
  name: z.string(),
  version: z.number(),
  removed: z.boolean().optional().describe('True where undoing a creation removed the thing.'),
  leftOut: z.array(z.string()).optional().describe('What could not be put back, and why.'),
});

export type RestoreOutcome = z.infer<typeof restoredSchema> & { conflicts?: Conflict[] };

type Written = Pick<RestoreOutcome, 'version' | 'removed'>;

interface Notes {
  leftOut: string[];
  conflicts: Conflict[];
}

function restorerOf(kindName: string): Restorer | undefined {
  const kind = findKind(kindName);
  return kind ? configRestorer(kind) : findRestorer(kindName);
}

/** Whether to offer the actor an undo of the entry, as they may see it. */
export function offersUndo(actor: Actor, entry: AuditEntry): boolean {
  if (entry.withheld || JSON.stringify(entry.before) === JSON.stringify(entry.after)) return false;
  return restorerOf(entry.kind)?.offersUndo(actor, entry) ?? false;
}

function requireRestorer({ kind }: AuditEntry): Restorer {
  const restorer = restorerOf(kind);
  if (restorer) return restorer;
  const detail =
    'This entry holds nothing that can be restored. Secrets and tokens are never kept in the log.';
  throw new BacklotError('conflict', 'not_restorable', detail);
}

/**
 * Restoring shows the values. A document's history is open to whoever may change it. Other things
 * have only the audit log, whose rules apply, except to the person who made the change.
 */
async function openEntry(actor: Actor, id: number): Promise<AuditEntry> {
  const row = await db().auditEntry.findUnique({ where: { id } });
  if (!row) throw notFound('history entry', String(id));
  const entry = toAuditEntry(row);
  const kind = findKind(entry.kind);
  const isOwn = entry.actor.type === actor.type && entry.actor.id === actor.id;
  if (kind) requireChangeConfig(kind, actor, entry.name);
  else if (!isOwn) requirePermission(actor, 'audit.read');
  if (kind ?? !isOwn) requireChangeSite(actor, entry.site);
  return viewAuditEntry(actor, entry);
}

const outsideAccess = (): Error => forbidden('That side of the change is outside your access.');

async function restoreWhole(
  actor: Actor,
  entry: AuditEntry,
  { side = entry.after === null ? 'before' : 'after', rename }: Choices,
  notes: Notes,
): Promise<Written> {
  const restorer = requireRestorer(entry);
  if (entry[side] === null) {
    if (entry.withheld) throw outsideAccess();
    throw invalid('side', 'That side of the change holds nothing to restore.');
  }
  const { version, leftOut = [] } = await restorer.restore(actor, entry, entry[side], { rename });
  notes.leftOut.push(...leftOut);
  return { version };
}

async function undoFields(
  actor: Actor,
  entry: AuditEntry,
  options: RestoreOptions,
  notes: Notes,
): Promise<Written> {
  const restorer = requireRestorer(entry);
  if (entry.withheld) throw outsideAccess();
  if (entry.before === null && entry.after === null) {
    throw invalid('scope', 'This entry changed no field, so there is nothing to undo.');
  }
  const current = await restorer.current(actor, entry);
  const { values, conflicts } = planUndo(entry, current);
  notes.conflicts.push(...conflicts);
  if (values === null) {
    if (current !== null) await restorer.remove(actor, entry);
    return { version: 0, removed: true };
  }
  const { version, leftOut = [] } = await restorer.restore(actor, entry, values, {
    ...options,
    isByField: true,
  });
  notes.leftOut.push(...leftOut);
  return { version };
}

/** Last first, as each was written on top of those before it. One that is refused is only named. */
async function undoFollowUps(actor: Actor, cause: number, notes: Notes): Promise<void> {
  const rows = await db().auditEntry.findMany({
    where: { causeId: cause },
    orderBy: { id: 'desc' },
  });
  for (const entry of rows.map(toAuditEntry)) {
    if (!restorerOf(entry.kind) || (entry.before ?? entry.after) === null) continue;
    const shown = viewAuditEntry(actor, entry);
    const own: Notes = { leftOut: [], conflicts: [] };
    try {
      await undoFields(actor, entry, { undoesDeletion: cause }, own);
    } catch (error) {
      if (!isBacklotError(error) || error.kind === 'unavailable') throw error;
      const title = shown.withheld ? 'Something outside your access' : titleOfEntry(shown);
      own.leftOut.push(`${title} is not put back. ${error.message}`);
    }
    notes.leftOut.push(...own.leftOut);
    notes.conflicts.push(...own.conflicts.map((each) => (shown.withheld ? withheld(each) : each)));
  }
}

function withheld({ kind, name }: Conflict): Conflict {
  const shown = { field: name, current: 'Changed since', restored: 'As it was' };
  return { kind, name, path: '', shown };
}

async function undo(
  actor: Actor,
  given: AuditEntry,
  { side = 'before', rename }: Choices,
  notes: Notes,
): Promise<Written> {
  const entry = side === 'before' ? given : { ...given, before: given.after, after: given.before };
  const undoesDeletion = side === 'before' && entry.after === null ? entry.id : undefined;
  const recorded = recordedEntries().length;
  const written = await undoFields(actor, entry, { undoesDeletion, rename }, notes);
  // Only configuration: a file finds its own way back into its entities.
  if (undoesDeletion && findKind(entry.kind)) {
    const cause = recordedEntries()[recorded]?.id ?? entry.id;
    await recordFollowUps(() => undoFollowUps(actor, entry.id, notes), cause);
  }
  return written;
}

const restoreInput = choices.extend({ ids: z.array(auditId.min(1)).min(1).max(5000) });

/** Restores or undoes entries as one new change, newest first, under all the checks of an edit. */
export const restoreEntries = guarded({
  permission: 'signed-in',
  input: restoreInput,
  run: (actor, { ids, ...chosen }): Promise<RestoreOutcome> =>
    transaction(async () => {
      const entries: AuditEntry[] = [];
      for (const id of ids.toSorted((a, b) => b - a)) entries.push(await openEntry(actor, id));
      await requireUnchangedSince(chosen.seen, entries);
      const notes: Notes = { leftOut: [], conflicts: [] };
      let outcome: RestoreOutcome = { kind: '', name: '', version: 0 };
      for (const entry of entries) {
        const restore = chosen.scope === 'whole' ? restoreWhole : undo;
        const written = await restore(actor, entry, chosen, notes);
        outcome = { kind: entry.kind, name: entry.name, ...written };
      }
      const { conflicts } = notes;
      if (conflicts.length > 0 && !chosen.force && !isDryRun()) {
        const fields = conflicts.slice(0, 5).map(({ shown }) => shown.field);
        const detail = `Changed again since, so nothing was undone: ${fields.join(', ')}.`;
        throw new BacklotError('conflict', 'undo_conflict', detail, { extra: { conflicts } });
      }
      const leftOut = [...new Set(notes.leftOut)];
      return {
        ...outcome,
        ...(leftOut.length > 0 && { leftOut }),
        ...(isDryRun() && { conflicts }),
      };
    }),
});

export const restoreEntry = guarded({
  permission: 'signed-in',
  input: choices.extend({ id: auditId.min(1) }),
  run: (actor, { id, ...chosen }) => restoreEntries(actor, { ...chosen, ids: [id] }),
});

export const restorePlanSchema = dryRunSchema.extend({
  conflicts: z.array(conflictSchema).describe('Fields that have changed since, and need `force`.'),
  leftOut: restoredSchema.shape.leftOut.unwrap(),
  seen: z.number().describe('Send it with the real call, so that it does only what is shown here.'),
});

export type RestorePlan = z.infer<typeof restorePlanSchema>;

/** The dry run of `restoreEntries`. Its `changes` are the difference from the present. */
export const planRestore = guarded({
  permission: 'signed-in',
  input: restoreInput,
  async run(actor, input): Promise<RestorePlan> {
    const seen = await newestAuditId();
    const { value, ...plan } = await dryRun(actor, () => restoreEntries(actor, input));
    return { ...plan, conflicts: value.conflicts ?? [], leftOut: value.leftOut ?? [], seen };
  },
});
