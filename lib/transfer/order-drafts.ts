import { allKinds, requireKind } from '@/lib/config/registry';
import type { Steps } from '@/lib/platform/in-steps';
import type { Draft } from './draft';

export const idOf = ({ kind, name }: { kind: string; name: string }): string => `${kind} ${name}`;

function needsOf({ kind: kindName, name, data }: Draft): string[] {
  const kind = requireKind(kindName);
  const parsed = kind.schema.safeParse(data);
  return parsed.success ? (kind.references?.(parsed.data, name) ?? []).map(idOf) : [];
}

/** By kind, and each after the drafts that it refers to. A cycle is left for the save to refuse. */
export function* orderDrafts(drafts: readonly Draft[]): Steps<Draft[]> {
  const unvisited = new Map(drafts.map((draft) => [idOf(draft), draft]));
  const byKind = allKinds().flatMap(({ kind }) => drafts.filter((draft) => draft.kind === kind));
  // A stack of our own, because a chain of references may be as long as the import.
  const stack: (string | Draft)[] = byKind.map(idOf).reverse();
  const ordered: Draft[] = [];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (typeof next !== 'string') {
      ordered.push(next);
      continue;
    }
    const draft = unvisited.get(next);
    unvisited.delete(next);
    if (draft) stack.push(draft, ...needsOf(draft));
    yield;
  }
  return ordered;
}
