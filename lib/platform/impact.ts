import { AsyncLocalStorage } from 'node:async_hooks';
import { z } from 'zod';
import { formatCount } from './format-count';
import { processWide } from './process-wide';

const effects = ['removes', 'breaks', 'suspends', 'grants', 'alters'] as const;

export type ImpactEffect = (typeof effects)[number];

const exampleSchema = z.object({
  label: z.string(),
  href: z.string().nullable().describe('Its page in the interface, if you may open it.'),
});

export type ImpactExample = z.infer<typeof exampleSchema>;

export const impactSchema = z.object({
  kind: z.string().describe('The sort of thing that is affected, such as `style`.'),
  effect: z.enum(effects),
  count: z.number(),
  summary: z.string().describe('The same in words, such as "9 connections suspended".'),
  examples: z.array(exampleSchema).describe('At most five.'),
});

/** Something that a change does beyond its own fields. */
export type Impact = z.infer<typeof impactSchema>;

export const maxExamples = 5;

/** What a use case reports. Findings that read alike are added up to one `Impact`. */
export interface Finding {
  kind: string;
  effect: ImpactEffect;
  /** As in "1 connection". */
  noun: string;
  /** Where adding an "s" is wrong. */
  plural?: string;
  /** What follows the noun, such as "suspended for 30 days". By default the effect, as a participle. */
  outcome?: string;
  /** Only what the actor may see. */
  examples: readonly ImpactExample[];
  /** By default the number of examples. A finding that counts nothing is dropped. */
  count?: number;
}

const participles: Record<ImpactEffect, string> = {
  removes: 'removed',
  breaks: 'broken',
  suspends: 'suspended',
  grants: 'granted',
  alters: 'altered',
};

/** Adds up findings, the most harmful first. */
export function toImpact(findings: readonly Finding[]): Impact[] {
  const totals = new Map<string, Finding & { count: number }>();
  for (const finding of findings) {
    const { kind, effect, noun, outcome, examples, count = examples.length } = finding;
    if (count === 0) continue;
    const key = JSON.stringify([kind, effect, noun, outcome]);
    const total = totals.get(key) ?? { ...finding, count: 0, examples: [] };
    const shown = [...total.examples, ...examples.slice(0, maxExamples)].slice(0, maxExamples);
    totals.set(key, { ...total, count: total.count + count, examples: shown });
  }
  return [...totals.values()]
    .sort((a, b) => effects.indexOf(a.effect) - effects.indexOf(b.effect))
    .map(({ kind, effect, count, noun, plural, outcome = participles[effect], examples }) => ({
      kind,
      effect,
      count,
      summary: `${formatCount(count, noun, plural)} ${outcome}`,
      examples: [...examples],
    }));
}

interface Collection {
  findings: Finding[];
  approve?(impact: Impact[]): void;
  /** Work that was started during the collection can outlive it. */
  finished: boolean;
}

const collections = processWide('impact', () => new AsyncLocalStorage<Collection>());

function openCollection(): Collection | undefined {
  const collection = collections().getStore();
  return collection?.finished ? undefined : collection;
}

/**
 * Says what the change under way takes with it. Call it in the transaction, before writing.
 * `assess` may only read, and runs only if someone is collecting.
 */
export async function reportImpact(
  assess: () => readonly Finding[] | Promise<readonly Finding[]>,
): Promise<void> {
  const collection = openCollection();
  if (collection) collection.findings.push(...(await assess()));
}

/**
 * Runs `work` and gathers the impact that it reports. `approve` sees the impact before each
 * transaction commits, and rolls it back by throwing.
 */
export async function collectImpact<T>(
  work: () => T | Promise<T>,
  approve?: Collection['approve'],
): Promise<{ value: T; impact: Impact[] }> {
  const collection: Collection = { findings: [], approve, finished: false };
  try {
    const value = await collections().run(collection, work);
    return { value, impact: toImpact(collection.findings) };
  } finally {
    collection.finished = true;
  }
}

/** For `transaction()`, just before it commits. */
export function approveImpact(): void {
  const collection = openCollection();
  collection?.approve?.(toImpact(collection.findings));
}
