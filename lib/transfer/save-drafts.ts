import { setImmediate } from 'node:timers/promises';
import type { Actor } from '@/lib/access/actor';
import type { ConfigKind } from '@/lib/config/kind';
import { canReadConfig } from '@/lib/config/read-config';
import { requireKind } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';
import { requireUnchangedSince } from '@/lib/config/history/unseen-changes';
import { allOrNothing } from '@/lib/config/stored-rows';
import { BacklotError, isBacklotError } from '@/lib/platform/errors';
import { collectImpact } from '@/lib/platform/impact';
import { inSteps } from '@/lib/platform/in-steps';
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

const staleAdvice = 'A new dry run shows what you would replace.';

function isSame(kind: ConfigKind, given: unknown, stored: unknown): boolean {
  return (
    stored !== undefined &&
    JSON.stringify(kind.schema.safeParse(given).data) === JSON.stringify(stored)
  );
}

type IsImported = (kind: string, name: string) => boolean;

async function saveDraft(
  actor: Actor,
  draft: Draft,
  isImported: IsImported,
  seen: number | undefined,
): Promise<Outcome> {
  const { name, file } = draft;
  const kind = requireKind(draft.kind);
  const stored = () => snapshot(kind).get(name)?.data;
  const dataOver = (before: unknown) => (draft.over ? draft.over(before) : draft.data);
  async function save() {
    const before = stored();
    if (canReadConfig(kind, actor, name)) await requireUnchangedSince(seen, [draft], staleAdvice);
    const { status, entry } = await saveDocument(
      actor,
      { ...draft, data: dataOver(before) },
      isImported,
    );
    return { status, before, after: entry.data };
  }
  try {
    const current = stored();
    // Reading is enough for this, so a site's manager may bring back a whole export.
    const { value, impact } =
      canReadConfig(kind, actor, name) && isSame(kind, dataOver(current), current)
        ? { value: { status: 'unchanged' as const, before: current, after: current }, impact: [] }
        : await collectImpact(() => allOrNothing(save));
    const { status, before, after } = value;
    const warnings = [...draft.warnings, ...(await looseEndsOf(draft, status === 'created'))];
    const references = kind.references?.(after, name) ?? [];
    const change = status !== 'unchanged' && { before, after };
    const href = kind.href(name);
    return {
      result: { kind: kind.kind, name, status, warnings, impact, file, href, ...change },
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
  { signal, seen }: { signal?: AbortSignal; seen?: number } = {},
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
  // This stops the whole import. A change made while it runs stops the save of that one document.
  await requireUnchangedSince(seen, readable, staleAdvice);

  const isImported = (kind: string, name: string) => firsts.has(idOf({ kind, name }));
  let waiting = await inSteps(orderDrafts([...firsts.values()]));
  // A later draft may clear the way for an earlier one, as when a host moves to another site.
  for (let round = 0; round < maxRounds; round++) {
    const refused: Draft[] = [];
    for (const draft of waiting) {
      if (signal?.aborted) {
        throw new BacklotError('malformed', 'import_cancelled', 'The dry run was cancelled.');
      }
      const outcome = await saveDraft(actor, draft, isImported, seen);
      outcomes.set(draft, outcome);
      if (outcome.result.status === 'skipped') refused.push(draft);
      await setImmediate();
    }
    if (refused.length === waiting.length) break;
    waiting = refused;
  }
  return outcomes;
}
