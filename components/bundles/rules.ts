import type { Bundle } from '@/lib/bundles/bundle-schema';
import type { DisplayChoice } from '@/lib/bundles/display/choices';
import { anything, normalizePattern, serves } from '@/lib/bundles/mimetype-match';
import { providers } from '@/lib/media/providers/link';
import type { FieldError } from '@/lib/platform/errors';

/** One of a bundle's mimetypes, as typed. A form cannot key on text with dots in it. */
export interface Rule {
  pattern: string;
  style: string;
}

export interface BundleValues {
  label: string;
  rules: Rule[];
}

export const patternLabels = new Map<string, string>([
  ['image/*', 'Images'],
  ...[providers.flickr, providers.youtube, providers.vimeo].map(
    ({ mimetype, label }) => [mimetype, label] as const,
  ),
  ['video/*', 'Video'],
  ['audio/*', 'Audio'],
  ['application/pdf', 'PDF'],
  [anything, 'Everything else'],
]);

export function patternLabel(typed: string): string {
  const pattern = normalizePattern(typed);
  return pattern ? (patternLabels.get(pattern) ?? pattern) : 'New rule';
}

/** The usual types come first, in the preview's order, and `*` last. */
export function toValues({ label, mimetypes }: Bundle): BundleValues {
  const usual = [...patternLabels.keys()];
  const place = ({ pattern }: Rule) =>
    usual.includes(pattern) ? usual.indexOf(pattern) : usual.indexOf(anything) - 0.5;
  const rules = Object.entries(mimetypes).map(([pattern, style]) => ({ pattern, style }));
  return { label, rules: rules.sort((a, b) => place(a) - place(b)) };
}

export function toMimetypes(rules: readonly Rule[]): Bundle['mimetypes'] {
  return Object.fromEntries(rules.map(({ pattern, style }) => [pattern, style]));
}

/** The styles that can serve a pattern, those made for just that pattern first. */
export function fittingChoices(choices: readonly DisplayChoice[], typed: string): DisplayChoice[] {
  const pattern = normalizePattern(typed);
  if (!pattern) return [];
  const rank = ({ mimetypes }: DisplayChoice) => Number(mimetypes.join() !== pattern);
  return choices.filter((choice) => serves(choice, pattern)).sort((a, b) => rank(a) - rank(b));
}

/** The rules that are far enough along to be previewed. */
export function usableRules(rules: readonly Rule[], choices: readonly DisplayChoice[]): Rule[] {
  return rules
    .filter(({ pattern, style }) => fittingChoices(choices, pattern).some((c) => c.name === style))
    .map(({ pattern, style }) => ({ pattern: normalizePattern(pattern) ?? pattern, style }));
}

/** The server would never see it: of two equal keys, an object keeps one. */
export function repeatedPattern(rules: readonly Rule[]): FieldError | undefined {
  const patterns = rules.map(({ pattern }) => normalizePattern(pattern));
  const index = patterns.findIndex((pattern, at) => pattern && patterns.indexOf(pattern) < at);
  if (index < 0) return undefined;
  const message = `There is already a rule for ${patterns[index]}.`;
  return { path: `rules.${index}.pattern`, message };
}

/** Moves an error about a mimetype to the field of its rule that is at fault. */
export function placeError(rules: readonly Rule[], { path, message }: FieldError): FieldError[] {
  const placed = rules.flatMap(({ pattern }, index) => {
    const normalized = normalizePattern(pattern);
    if (![pattern, normalized].some((key) => path === `mimetypes.${key}`)) return [];
    return { path: `rules.${index}.${normalized ? 'style' : 'pattern'}`, message };
  });
  return placed.length > 0 ? placed : [{ path, message }];
}
