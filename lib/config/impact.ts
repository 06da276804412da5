import type { Actor } from '@/lib/access/actor';
import { currentCauseId } from '@/lib/access/record-audit';
import type { Finding, ImpactEffect, ImpactExample } from '@/lib/platform/impact';
import { differences } from './history/differences';
import type { ConfigChange, ConfigKind } from './kind';
import { canReadConfig, titleOf } from './read-config';
import { findReferrers, isUncertain, withIndirectReferrers, type Referrer } from './usages';

/** A document as an example of an impact; none if the actor may not read it. */
export function exampleOf(actor: Actor, kind: ConfigKind, name: string): ImpactExample[] {
  if (!canReadConfig(kind, actor, name)) return [];
  return [{ label: titleOf(kind, name), href: kind.href(name) }];
}

function documentFinding(
  actor: Actor,
  kind: ConfigKind,
  name: string,
  effect: ImpactEffect,
  outcome?: string,
): Finding {
  const examples = exampleOf(actor, kind, name);
  return { kind: kind.kind, noun: kind.noun, effect, outcome, examples, count: 1 };
}

/** What happens to the documents that use something, and to those that use them in turn. */
export function referrerFindings(
  actor: Actor,
  referrers: Referrer[],
  effect: 'breaks' | 'alters',
): Finding[] {
  const certain = withIndirectReferrers(referrers.filter((each) => !isUncertain(each)));
  const counted = new Set(certain.map(({ entry }) => entry));
  // A script that may read any variable is worth a word only where one could break it.
  const possible = effect === 'breaks' ? referrers.filter(({ entry }) => !counted.has(entry)) : [];
  return [
    ...certain.map(({ kind, entry }) => documentFinding(actor, kind, entry.name, effect)),
    ...possible.map(({ kind, entry }) =>
      documentFinding(actor, kind, entry.name, effect, 'may read it, and would then break'),
    ),
  ];
}

/** A private file that a style draws into other images, whose URLs need no sign-in. */
export function exposedFile(uri: string): Finding {
  const outcome = 'drawn into images that anyone can open';
  const examples = [{ label: uri, href: null }];
  return { kind: 'file', noun: 'private file', effect: 'grants', outcome, examples };
}

/** What new values of variables do to the documents that read them. An undefined value is unknown. */
export async function valueFindings(
  actor: Actor,
  values: ReadonlyMap<string, unknown>,
): Promise<Finding[]> {
  const readers = findReferrers([...values.keys()].map((name) => ({ kind: 'variable', name })));
  const [broken, exposed] = [new Set<Referrer>(), new Set<string>()];
  for (const reader of readers) {
    for (const reference of reader.references) {
      const value = values.get(reference.name);
      if (value === undefined) continue;
      const outcome = await reader.kind.checkValue?.(reader.entry.data, reference, value);
      if (outcome === 'breaks') broken.add(reader);
      if (outcome === 'exposes') exposed.add(String(value));
    }
  }
  const altered = readers.filter((reader) => !broken.has(reader));
  return [
    ...[...exposed].map(exposedFile),
    ...referrerFindings(actor, [...broken], 'breaks'),
    ...referrerFindings(actor, altered, 'alters'),
  ];
}

/** A referrer that a replacement leaves as it is, and so still without its target. */
function needsEditing({ kind, references }: Referrer): boolean {
  return !kind.replaceReference || references.some(({ fixed }) => fixed);
}

function altersUnlessRelabelled(before: unknown, after: unknown): 'alters' | undefined {
  return differences(before, after).some(({ path }) => path !== 'label') ? 'alters' : undefined;
}

async function impactOnReferrers<Doc>(
  kind: ConfigKind<Doc>,
  change: ConfigChange<Doc>,
): Promise<Finding[]> {
  const { actor, name, before, after, replacement } = change;
  if (before === null) return [];
  const effect =
    after === null
      ? 'breaks'
      : await (kind.effectOnReferrers ?? altersUnlessRelabelled)(before, after);
  if (!effect) return [];
  const referrers = findReferrers({ kind: kind.kind, name }).filter(
    (referrer) => replacement === undefined || needsEditing(referrer),
  );
  return referrerFindings(actor, referrers, effect);
}

/** All that one document's change does beyond its own fields. Every door gets it by `applyChange`. */
export async function assessChange<Doc>(
  kind: ConfigKind<Doc>,
  change: ConfigChange<Doc>,
): Promise<Finding[]> {
  const { actor, name, after, undoesDeletion } = change;
  const own = (await kind.impact?.(change)) ?? [];
  if (currentCauseId() === undefined) return [...own, ...(await impactOnReferrers(kind, change))];
  // A document that follows another's change is itself part of that one's impact.
  if (own.some((finding) => finding.kind === kind.kind)) return [...own];
  const outcome = undoesDeletion ? 'put back' : 'changed to match';
  const followed =
    after === null
      ? documentFinding(actor, kind, name, 'removes')
      : documentFinding(actor, kind, name, 'alters', outcome);
  return [followed, ...own];
}
