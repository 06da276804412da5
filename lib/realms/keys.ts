import { machineName } from '@/lib/platform/schemas';
import { normalizeLanguage } from './language';
import type { RealmContext } from './stack';

export interface LayerAddress {
  realm: string;
  key: string;
}

/** A layer's name as a document: `site_language/blog:es`. */
export function layerName({ realm, key }: LayerAddress): string {
  return `${realm}/${key}`;
}

export function layerAddress(name: string): LayerAddress {
  const [realm = '', ...rest] = name.split('/');
  return { realm, key: rest.join('/') };
}

/** The one spelling of a plain realm's key, or undefined for text that cannot be one. */
export function normalizeAxisKey(axis: string, text: string): string | undefined {
  if (axis === 'language') return normalizeLanguage(text);
  return machineName.safeParse(text.trim().toLowerCase()).data;
}

/** The same for any realm, given the plain realms that make up its keys. */
export function normalizeKey(axes: readonly string[], text: string): string | undefined {
  const typed = text.split(':');
  const parts = axes.map((axis, index) => normalizeAxisKey(axis, typed[index] ?? ''));
  return typed.length === axes.length && parts.every(Boolean) ? parts.join(':') : undefined;
}

export function describeKeys(axes: readonly string[]): string {
  if (axes.length > 1) return `a key of each member, joined as ${axes.join(':')}`;
  if (axes[0] === 'language') return 'a language tag such as es or pt-BR';
  return 'up to 64 letters, digits, "_" and "-"';
}

/** The context in which a key is active: `blog:es` of `site:language` gives both. */
export function contextOfKey(axes: readonly string[], key: string): RealmContext {
  const parts = key.split(':');
  return Object.fromEntries(axes.map((axis, index) => [axis, parts[index] ?? '']));
}
