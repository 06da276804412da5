import type { Actor } from '@/lib/access/actor';
import type { ConfigEntry, ConfigKind, Reference } from './kind';
import { canReadConfig, labelOf } from './read-config';
import { possibleReferrers, referencesOf } from './reference-index';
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

function referrersAmong(
  entriesOf: (kind: ConfigKind) => Iterable<ConfigEntry<unknown>>,
  matches: (reference: Reference) => boolean,
): Referrer[] {
  return allKinds().flatMap((kind) =>
    [...(kind.references ? entriesOf(kind) : [])]
      .map((entry) => ({ kind, entry, references: referencesOf(kind, entry).filter(matches) }))
      .filter(({ references }) => references.length > 0)
      .sort((a, b) => (a.entry.name < b.entry.name ? -1 : 1)),
  );
}

/** Every document with a reference that `matches`. It looks at them all. */
export function referrersWhere(matches: (reference: Reference) => boolean): Referrer[] {
  return referrersAmong((kind) => snapshot(kind).values(), matches);
}

/** The documents that refer to any of the targets, or may. A target does not count itself. */
export function findReferrers(target: Reference | readonly Reference[]): Referrer[] {
  const targets = [target].flat();
  const names = new Map<string, Set<string>>();
  for (const { kind, name } of targets) names.set(kind, (names.get(kind) ?? new Set()).add(name));
  return referrersAmong(
    (kind) => possibleReferrers(kind, targets).flatMap((name) => snapshot(kind).get(name) ?? []),
    ({ kind, name }) => (name === '*' ? names.has(kind) : names.get(kind)?.has(name) === true),
  ).filter(({ kind, entry }) => !names.get(kind.kind)?.has(entry.name));
}

const asTarget = ({ kind, entry }: Referrer): Reference => ({ kind: kind.kind, name: entry.name });

/** Adds whatever refers to these documents in turn, such as a bundle to the set of a style. */
export function withIndirectReferrers(direct: Referrer[]): Referrer[] {
  const all = new Map(direct.map((referrer) => [referrer.entry, referrer]));
  for (let newest = direct; newest.length > 0;) {
    newest = findReferrers(newest.map(asTarget)).filter(({ entry }) => !all.has(entry));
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
