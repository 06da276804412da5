import { isDeepStrictEqual } from 'node:util';
import { isRecord } from './align';
import type { HistoryRules } from './rules';

const maxLength = 80;

const spellings: Record<string, string> = {
  id: 'ID',
  url: 'URL',
  uri: 'URI',
  uris: 'URIs',
  oauth: 'OAuth2',
  pkce: 'PKCE',
  http: 'HTTP',
};

/** `tokenEndpoint` is "token endpoint". What is not a field's name, such as `image/*`, stays. */
export function toWords(name: string): string {
  if (!/^[a-z][a-zA-Z]*$/.test(name)) return name;
  const words = name.split(/(?=[A-Z])/).map((word) => word.toLowerCase());
  return words.map((word) => (Object.hasOwn(spellings, word) ? spellings[word] : word)).join(' ');
}

const capitalize = (text: string): string =>
  text.replace(/^[a-z](?=[a-z ]|$)/, (c) => c.toUpperCase());

function shorten(text: string): string {
  const letters = [...text.slice(0, 2 * maxLength + 2).replace(/\s+/g, ' ')];
  return letters.length > maxLength ? `${letters.slice(0, maxLength).join('')}…` : letters.join('');
}

export function showValue(value: unknown): string {
  if (value === undefined || value === null) return 'none';
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value === 'string') return value === '' ? 'empty' : `“${shorten(value)}”`;
  if (isPlainList(value)) return shorten(value.join(', ')) || 'none';
  return shorten(JSON.stringify(value, null, 1));
}

function isPlainList(list: unknown): list is unknown[] {
  return Array.isArray(list) && list.every((item) => typeof item !== 'object');
}

/** What a field is called; null if the kind does not show it. */
export function labelOfField(rules: HistoryRules, path: readonly string[]): string | null {
  const own = rules.fieldLabel?.(path);
  if (own !== undefined) return own;
  const steps = path.map((step) => (/^\d+$/.test(step) ? String(Number(step) + 1) : toWords(step)));
  return capitalize(steps.join(' › '));
}

/** "Label, from “a” to “b”", for a field that is one value. */
export function describeValue(label: string, before: unknown, after: unknown): string {
  if (before === undefined) return `${label}, set to ${showValue(after)}`;
  if (after === undefined) return `${label}, no longer ${showValue(before)}`;
  return `${label}, from ${showValue(before)} to ${showValue(after)}`;
}

function describePlainList(label: string, before: unknown[], after: unknown[]): string {
  const only = (list: unknown[], other: unknown[]): unknown[] => {
    const known = new Set(other);
    return list.filter((item) => !known.has(item));
  };
  const parts = Object.entries({ added: only(after, before), removed: only(before, after) })
    .filter(([, items]) => items.length > 0)
    .map(([verb, items]) => `${verb} ${showValue(items)}`);
  return `${label}, ${parts.join('; ') || 'reordered'}`;
}

/** One sentence for each field that differs. */
export function describeFields(
  rules: HistoryRules,
  before: unknown,
  after: unknown,
  path: readonly string[] = [],
): string[] {
  if (isDeepStrictEqual(before, after)) return [];
  const own = rules.describeField?.(path, before, after);
  if (own) return own;
  const label = labelOfField(rules, path);
  if (label === null) return [];
  if (rules.atomic?.test(path.join('.'))) return [describeValue(label, before, after)];
  if (isPlainList(before) && isPlainList(after)) {
    return [describePlainList(label, before, after)];
  }
  const hasMembers = (side: unknown): boolean =>
    side === undefined ||
    isRecord(side) ||
    (Array.isArray(side) && !side.some((i) => !isRecord(i)));
  if (!hasMembers(before) || !hasMembers(after)) return [describeValue(label, before, after)];
  const [old, now] = [before, after].map((side) => new Map(Object.entries(side ?? {})));
  return [...new Set([...(now?.keys() ?? []), ...(old?.keys() ?? [])])].flatMap((key) =>
    describeFields(rules, old?.get(key), now?.get(key), [...path, key]),
  );
}
