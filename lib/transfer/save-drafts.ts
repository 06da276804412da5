import { setImmediate } from 'node:timers/promises';
import type { Actor } from '@/lib/access/actor';
import type { ConfigKind } from '@/lib/config/kind';
import { canReadConfig } from '@/lib/config/read-config';
import { requireKind } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';
import { requireUnchangedSince } from '@/lib/config/unseen-changes';
import { isBacklotError } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import type { Draft } from './draft';
import { skipped, type ImportResult } from './import-result';
import { idOf, orderDrafts } from './order-drafts';
import { looseEndsOf, saveDocument } from './save-document';

export interface Outcome {
  result: ImportResult;
  /** The files that the saved document names. */
  uris?: string[];
}

const maxRounds = 4;

function isSame(kind: ConfigKind, given: unknown, stored: unknown): boolean {
  return (
    stored !== undefined &&
    JSON.stringify(kind.schema.safeParse(given).data) === JSON.stringify(stored)
  );
}

type IsImported = (kind: string, name: string) => boolean;

async function saveDraft(actor: Actor, draft: Draft, isImported: IsImported): Promise<Outcome> {
  const { name, file } = draft;
  const kind = requireKind(draft.kind);
  async function save() {
    const before = snapshot(kind).get(name)?.data;
    const data = draft.over ? draft.over(before) : draft.data;
    // Reading is enough for this, so a site's manager may bring back a whole export.
    const { status, entry } =
      canReadConfig(kind, actor, name) && isSame(kind, data, before)
        ? { status: 'unchanged' as const, entry: { data: before } }
        : await saveDocument(actor, { ...draft, data }, isImported);
    return { before, status, entry };
  }
  try {
    // What is read and then written back must not miss an edit made in between.
    const { before, status, entry } = await (draft.over ? transaction(save) : save());
    const warnings = [...draft.warnings, ...(await looseEndsOf(kind.kind, name, entry.data))];
    const references = kind.references?.(entry.data, name) ?? [];
    const change = status !== 'unchanged' && { before, after: entry.data };
    return {
      result: { kind: kind.kind, name, status, warnings, file, href: kind.href(name), ...change },
      uris: references.filter((each) => each.kind === 'file').map((each) => each.name),
    };
  } catch (error) {
    if (!isBacklotError(error) || error.kind === 'unavailable') throw error;
    return { result: skipped(draft, 'refused', error.message, ...draft.warnings) };
  }
}

/** Saves each draft by itself, so that one that is refused takes no other with it. */
export async function saveDrafts(
  actor: Actor,
  drafts: Draft[],
  { beforeEach, seen }: { beforeEach?: () => void; seen?: number } = {},
): Promise<Map<Draft, Outcome>> {
  const outcomes = new Map<Draft, Outcome>();
  const firsts = new Map<string, Draft>();
  for (const draft of drafts) {
    draft.name = requireKind(draft.kind).nameSchema?.safeParse(draft.name).data ?? draft.name;
    const first = firsts.get(idOf(draft));
    if (!first) firsts.set(idOf(draft), draft);
    // Were both saved, each import of these files would change the document twice.
    else if (JSON.stringify(first.data) !== JSON.stringify(draft.data)) {
      const message = `${first.file} defines it too, differently, and came first.`;
      outcomes.set(draft, { result: skipped(draft, 'refused', message) });
    }
  }

  const readable = drafts.filter(({ kind, name }) => canReadConfig(requireKind(kind), actor, name));
  await requireUnchangedSince(seen, readable, 'A new dry run shows what you would replace.');

  const isImported = (kind: string, name: string) => firsts.has(idOf({ kind, name }));
  let waiting = orderDrafts([...firsts.values()]);
  // A later draft may clear the way for an earlier one, as when a host moves to another site.
  for (let round = 0; round < maxRounds; round++) {
    const refused: Draft[] = [];
    for (const draft of waiting) {
      beforeEach?.();
      const outcome = await saveDraft(actor, draft, isImported);
      outcomes.set(draft, outcome);
      if (outcome.result.status === 'skipped') refused.push(draft);
      await setImmediate();
    }
    if (refused.length === waiting.length) break;
    waiting = refused;
  }
  return outcomes;
}
