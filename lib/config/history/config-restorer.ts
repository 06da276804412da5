import { isDeepStrictEqual } from 'node:util';
import type { Actor } from '@/lib/access/actor';
import { toAuditEntry, type AuditEntry } from '@/lib/access/audit';
import { currentCauseId } from '@/lib/access/record-audit';
import { applyChange } from '@/lib/config/apply-change';
import { deleteConfig } from '@/lib/config/delete-config';
import type { ConfigKind } from '@/lib/config/kind';
import { canChangeConfig, requireChangeConfig } from '@/lib/config/read-config';
import { defaultsOf, findKind } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';
import { db } from '@/lib/platform/database/db';
import { parse } from '@/lib/platform/parse';
import type { Restorer } from './restorers';

/** Whether the entry is the one change since the document last stood as code declares it. */
async function isOnlyOverride(
  kind: ConfigKind,
  { id, name, action }: AuditEntry,
): Promise<boolean> {
  if (action === 'reverted' || snapshot(kind).get(name)?.state !== 'overridden') return false;
  const [newest, earlier] = await db().auditEntry.findMany({
    where: { kind: kind.kind, name, OR: [{ before: { not: null } }, { after: { not: null } }] },
    select: { id: true, action: true },
    orderBy: { id: 'desc' },
    take: 2,
  });
  return newest?.id === id && (earlier?.action ?? 'reverted') === 'reverted';
}

/** What stood in for a document before this entry brought it back, and took its uses from that. */
async function formerReplacement({ id, kind: target }: AuditEntry): Promise<string | undefined> {
  for (const row of await db().auditEntry.findMany({ where: { causeId: id } })) {
    const { kind: kindName, name, before, after } = toAuditEntry(row);
    const kind = findKind(kindName);
    if (!kind?.replaceReference || before === null || after === null) continue;
    const [old = [], now = []] = [before, after].map((data) =>
      kind.references?.(data, name).flatMap((each) => (each.kind === target ? each.name : [])),
    );
    const times = (names: string[], each: string): number => names.filter((n) => n === each).length;
    const replacement = old.find((each) => times(old, each) > times(now, each));
    if (replacement) return replacement;
  }
  return undefined;
}

/** What went with a deletion needed no permission of its own, and needs none to come back with it. */
function requireAccess(kind: ConfigKind, actor: Actor, name: string): void {
  if (currentCauseId() === undefined) requireChangeConfig(kind, actor, name);
}

export function configRestorer(kind: ConfigKind): Restorer {
  return {
    history: kind.history,

    offersUndo: (actor, { name }) => canChangeConfig(kind, actor, name),

    current(actor, { name }) {
      requireAccess(kind, actor, name);
      return snapshot(kind).get(name)?.data ?? null;
    },

    async restore(actor, entry, values, { undoesDeletion, isByField }) {
      const { name } = entry;
      requireAccess(kind, actor, name);
      const before = snapshot(kind).get(name)?.data ?? null;
      const past = parse(kind.schema, values);
      const { data: after, leftOut } = kind.history?.withoutMissing?.(past, before) ?? {
        data: past,
      };
      const isDefault = isDeepStrictEqual(after, defaultsOf(kind).get(name)?.data);
      if (isDefault && (await isOnlyOverride(kind, entry))) {
        await applyChange(kind, 'reverted', { actor, name, before, after, isByField });
      } else if (JSON.stringify(before) !== JSON.stringify(after)) {
        await applyChange(kind, 'restored', {
          actor,
          name,
          before,
          after,
          undoesDeletion,
          isByField,
        });
      }
      return { version: snapshot(kind).get(name)?.version ?? 0, leftOut };
    },

    async remove(actor, entry) {
      const input = { name: entry.name, replacement: await formerReplacement(entry) };
      await deleteConfig(kind, actor, input, { isByField: true });
    },
  };
}
