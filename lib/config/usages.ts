import type { Actor } from '@/lib/access/actor';
import type { ConfigEntry, ConfigKind, Reference } from './kind';
import { canReadConfig, labelOf } from './read-config';
import { allKinds } from './registry';
import { snapshot } from './snapshot';

export interface Referrer {
  kind: ConfigKind;
  entry: ConfigEntry<unknown>;
}

/** A place where something is used, fit to show to the actor. */
export interface Usage {
  noun: string;
  label: string;
  /** Null where the actor may not see the place. */
  href: string | null;
}

export function findReferrers(target: Reference): Referrer[] {
  return allKinds().flatMap((kind) =>
    [...(kind.references ? snapshot(kind).values() : [])]
      .filter(({ name }) => kind.kind !== target.kind || name !== target.name)
      .filter(({ name, data }) =>
        kind.references?.(data, name).some((r) => r.kind === target.kind && r.name === target.name),
      )
      .map((entry) => ({ kind, entry })),
  );
}

export function toUsage(actor: Actor, { kind, entry }: Referrer): Usage {
  return canReadConfig(kind, actor, entry.name)
    ? { noun: kind.noun, label: labelOf(entry), href: kind.href(entry.name) }
    : { noun: kind.noun, label: 'outside your access', href: null };
}

/** The configuration that refers to a document or a file. */
export function listUsages(actor: Actor, target: Reference): Usage[] {
  return findReferrers(target).map((referrer) => toUsage(actor, referrer));
}
