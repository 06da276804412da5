import { z } from 'zod';
import { formatCount } from './format-count';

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
    const named = [...total.examples, ...examples.slice(0, maxExamples)];
    const distinct = new Map(named.map((each) => [`${each.label} ${each.href}`, each]));
    const shown = [...distinct.values()].slice(0, maxExamples);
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
