import {
  can,
  canChangeSite,
  canUseSite,
  requireChangeSite,
  requirePermission,
  requireUseSite,
  type Actor,
} from '@/lib/access/actor';
import { forbidden, notFound } from '@/lib/platform/errors';
import type { ConfigEntry, ConfigKind } from './kind';
import { snapshot } from './snapshot';

export function siteOf(kind: ConfigKind, name: string): string | null {
  return kind.siteOf?.(name) ?? null;
}

function requireReader(kind: ConfigKind, actor: Actor): void {
  if (!can(actor, kind.managePermission)) requirePermission(actor, kind.readPermission);
}

function requireVisible(kind: ConfigKind, actor: Actor, name: string): void {
  if (kind.visibleTo?.(actor, name) === false) {
    throw forbidden(`Your access does not extend to this ${kind.noun}.`);
  }
}

export function canReadConfig(kind: ConfigKind, actor: Actor, name: string): boolean {
  return (
    (can(actor, kind.readPermission) || can(actor, kind.managePermission)) &&
    canUseSite(actor, siteOf(kind, name)) &&
    kind.visibleTo?.(actor, name) !== false
  );
}

/** Without a name: whether the actor may create shared documents of the kind. */
export function canChangeConfig(kind: ConfigKind, actor: Actor, name?: string): boolean {
  if (!can(actor, kind.managePermission)) return false;
  if (name === undefined) return canChangeSite(actor, null);
  return canChangeSite(actor, siteOf(kind, name)) && kind.visibleTo?.(actor, name) !== false;
}

/** Why the actor may not change a document, for its form to say; undefined if they may. */
export function whyReadOnly(kind: ConfigKind, actor: Actor, name: string): string | undefined {
  if (canChangeConfig(kind, actor, name)) return undefined;
  if (!canChangeSite(actor, siteOf(kind, name))) {
    return `Changing this ${kind.noun} needs access to every site.`;
  }
  return `Changing this needs the permission ${[kind.managePermission].flat().join(' or ')}.`;
}

export function requireChangeConfig(kind: ConfigKind, actor: Actor, name: string): void {
  requirePermission(actor, kind.managePermission);
  requireChangeSite(actor, siteOf(kind, name));
  requireVisible(kind, actor, name);
}

export function listConfig<Doc>(kind: ConfigKind<Doc>, actor: Actor): ConfigEntry<Doc>[] {
  requireReader(kind, actor);
  return [...snapshot(kind).values()].filter(({ name }) => canReadConfig(kind, actor, name));
}

export function getConfig<Doc>(
  kind: ConfigKind<Doc>,
  actor: Actor,
  givenName: string,
): ConfigEntry<Doc> {
  requireReader(kind, actor);
  const name = kind.nameSchema?.safeParse(givenName).data ?? givenName;
  requireUseSite(actor, siteOf(kind, name));
  requireVisible(kind, actor, name);
  const entry = snapshot(kind).get(name);
  if (!entry) throw notFound(kind.noun, name);
  return entry;
}

/** A document's `label` where it has one, and otherwise its name. */
export function labelOf({ name, data }: Pick<ConfigEntry<unknown>, 'name' | 'data'>): string {
  const labelled = typeof data === 'object' && data !== null && 'label' in data;
  return labelled && typeof data.label === 'string' && data.label ? data.label : name;
}

/** What people call a document: as it stands, or in the version given. */
export function titleOf(kind: ConfigKind, name: string, version?: unknown): string {
  const data = version ?? snapshot(kind).get(name)?.data;
  return kind.title?.(name, data) ?? labelOf({ name, data });
}
