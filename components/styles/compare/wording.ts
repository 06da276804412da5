import { languageName } from '@/components/realms/language-name';
import { formatCount } from '@/components/ui/format';
import {
  awkwardTraits,
  type CaseList,
  type ComparisonCase,
  type Trait,
} from '@/lib/images/comparison/comparison-schema';
import type { SheetRow } from './use-comparison';

const traitNames: Record<Trait, string> = {
  tallest: 'tallest',
  widest: 'widest',
  smallest: 'smallest',
  transparent: 'transparent',
  animated: 'animated',
  longest_alt: 'longest alt',
};

/** Why a file was picked, or the language and the other keys of a context. */
export function describeCase({ traits, original, context }: ComparisonCase): string {
  if (traits && original) {
    const names = traits.map((trait) => traitNames[trait]).join(', ');
    return `${names} (${original.width}×${original.height})`;
  }
  const { site: _site, language, ...others } = context;
  const keys = Object.entries(others).map(([realm, key]) => `${realm} ${key}`);
  return [...(language ? [languageName(language) ?? language] : []), ...keys].join(', ');
}

export function hasProblem({ pair, error }: SheetRow): boolean {
  return Boolean(error ?? pair?.unsaved.failure ?? pair?.unsaved.cutOff.length);
}

/** What the pairs that are rendered come to. */
export function summarize(rows: SheetRow[]): string {
  const pairs = rows.flatMap(({ pair }) => pair ?? []);
  const changed = pairs.filter(({ same }) => !same).length;
  const failing = pairs.filter(({ unsaved }) => unsaved.failure).length;
  const cutOff = pairs.filter(({ unsaved }) => unsaved.cutOff.length > 0).length;
  const missed = rows.length - pairs.length;
  const parts = [
    `${changed} of ${pairs.length} changed`,
    failing > 0 && `${failing} failing`,
    cutOff > 0 && `${cutOff} with text cut off`,
    missed > 0 && `${missed} not compared`,
  ];
  return parts.filter(Boolean).join(' · ');
}

export function describeContexts({ considered }: CaseList, shown: number): string | undefined {
  if (shown >= considered) return undefined;
  const all = formatCount(considered, 'combination');
  return `Only ${shown} of ${all} of site and language are shown. Those that lack a value come first, then those with the longest values.`;
}

export function describeLibrary({ items, considered, partial }: CaseList): string {
  const images = formatCount(considered, 'image');
  const source = partial ? `the newest ${images} only; older ones were not looked at` : images;
  const absent = awkwardTraits.filter(
    (each) => !items.some(({ traits }) => traits?.includes(each)),
  );
  const names = absent.map((trait) => traitNames[trait]).join(', ');
  return `Picked from ${source}.${names && ` None was found for: ${names}.`}`;
}
