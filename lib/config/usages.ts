import type { Actor } from '@/lib/access/actor';
import type { ConfigEntry, ConfigKind, Reference } from './kind';
import { canReadConfig, labelOf } from './read-config';
import { allKinds } from './registry';
import { snapshot } from './snapshot';

export interface Referrer {
  kind: ConfigKind;
  entry: ConfigEntry<unknown>;
  /** Those of its references that were looked for. */
  references: Reference[];
}

/** A place where something is used, fit to show to the actor. */
export interface Usage {
  noun: string;
  label: string;
  /** Null where the actor may not see the place. */
  href: string | null;
}

const known = new WeakMap<object, Reference[]>();

function referencesOf(kind: ConfigKind, entry: ConfigEntry<unknown>): Reference[] {
  const { name, data } = entry;
  if (!kind.hasStableReferences) return kind.references?.(data, name) ?? [];
  const references = known.get(entry) ?? kind.references?.(data, name) ?? [];
  known.set(entry, references);
  return references;
}

/** Every document with a reference that `matches`. */
export function referrersWhere(matches: (reference: Reference) => boolean): Referrer[] {
  const found: Referrer[] = [];
  for (const kind of allKinds()) {
    for (const entry of kind.references ? snapshot(kind).values() : []) {
      const all = referencesOf(kind, entry);
      if (all.some(matches)) found.push({ kind, entry, references: all.filter(matches) });
    }
  }
  return found;
}

/** The documents that refer to any of the targets, or may. A target does not count itself. */
export function findReferrers(...targets: Reference[]): Referrer[] {
  const names = new Map<string, Set<string>>();
  for (const { kind, name } of targets) names.set(kind, (names.get(kind) ?? new Set()).add(name));
  return referrersWhere(({ kind, name }) =>
    name === '*' ? names.has(kind) : names.get(kind)?.has(name) === true,
  ).filter(({ kind, entry }) => !names.get(kind.kind)?.has(entry.name));
}

const asTarget = ({ kind, entry }: Referrer): Reference => ({ kind: kind.kind, name: entry.name });

/** Adds whatever refers to these documents in turn, such as a bundle to the set of a style. */
export function withIndirectReferrers(direct: Referrer[]): Referrer[] {
  const all = new Map(direct.map((referrer) => [referrer.entry, referrer]));
  for (let newest = direct; newest.length > 0;) {
    newest = findReferrers(...newest.map(asTarget)).filter(({ entry }) => !all.has(entry));
    for (const referrer of newest) all.set(referrer.entry, referrer);
  }
  return [...all.values()];
}

export function isUncertain({ references }: Referrer): boolean {
  return references.every(({ uncertain }) => uncertain);
}

export function toUsage(actor: Actor, referrer: Referrer): Usage {
  const { kind, entry } = referrer;
  const noun = isUncertain(referrer) ? `${kind.noun}, may read it` : kind.noun;
  return canReadConfig(kind, actor, entry.name)
    ? { noun, label: labelOf(entry), href: kind.href(entry.name) }
    : { noun, label: 'outside your access', href: null };
}

/** The configuration that refers to a document or a file. */
export function listUsages(actor: Actor, target: Reference): Usage[] {
  return findReferrers(target).map((referrer) => toUsage(actor, referrer));
}
