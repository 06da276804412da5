import { requirePermission, type Actor } from '@/lib/access/actor';
import { requireFresh } from '@/lib/access/stale-edit';
import { BacklotError, invalid } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { transaction } from '@/lib/platform/transaction';
import { applyChange } from './apply-change';
import { refuseInUse } from './dry-run';
import type { ConfigChange, ConfigEntry, ConfigKind, Reference } from './kind';
import { getConfig, requireChangeConfig } from './read-config';
import { defaultsOf } from './registry';
import { snapshot } from './snapshot';
import { findReferrers, toUsage, withIndirectReferrers, type Referrer } from './usages';

export interface DeleteInput {
  name: string;
  version?: number;
  /** Another document of the kind, to take this one's place wherever it is used. */
  replacement?: string;
  /** Also ends, at their providers, the OAuth2 grants that go with it. */
  revoke?: boolean;
}

/** Those that must be changed before the target can go. A script that reads it is no obstacle. */
export function blockingReferrers(target: Reference): Referrer[] {
  return findReferrers(target).filter(({ references }) => references.some(({ fixed }) => !fixed));
}

/** Gives a function that says why a document cannot take the place of `entry`, if it cannot. */
export function replacementCheck<Doc>(
  kind: ConfigKind<Doc>,
  entry: ConfigEntry<Doc>,
): (candidate: string) => string | undefined {
  const users = withIndirectReferrers(findReferrers({ kind: kind.kind, name: entry.name }));
  const usingIt = new Set(users.map((user) => user.entry));
  return (name) => {
    const candidate = snapshot(kind).get(name);
    if (!candidate || name === entry.name) return `Must be the name of another ${kind.noun}.`;
    if (usingIt.has(candidate)) return `"${name}" uses "${entry.name}", so it would use itself.`;
    return kind.replacementProblem?.(entry.data, candidate.data);
  };
}

function refuseReferrers(actor: Actor, name: string, stuck: Referrer[]): void {
  const usedBy = stuck.map((referrer) => toUsage(actor, referrer));
  const places = usedBy.slice(0, 5).map(({ noun, label }) => `${noun} "${label}"`);
  if (usedBy.length > places.length) places.push(`${usedBy.length - places.length} more`);
  const replaceable = stuck.every(({ kind }) => kind.replaceReference);
  const advice = replaceable ? 'Choose a replacement.' : 'Change that first.';
  refuseInUse(`"${name}" is used by ${places.join(', ')}. ${advice}`, { usedBy });
}

async function moveReferrers(actor: Actor, from: Reference, to: string): Promise<void> {
  for (const { kind, entry } of blockingReferrers(from)) {
    if (!kind.replaceReference) continue;
    const after = parse(kind.schema, kind.replaceReference(entry.data, from, to));
    await applyChange(kind, 'updated', { actor, name: entry.name, before: entry.data, after });
  }
}

/** Deletes a custom document, or reverts an overridden one to its default. */
export async function deleteConfig<Doc>(
  kind: ConfigKind<Doc>,
  actor: Actor,
  input: DeleteInput,
  { isByField }: Pick<ConfigChange<Doc>, 'isByField'> = {},
): Promise<'deleted' | 'reverted'> {
  requirePermission(actor, kind.managePermission);
  return transaction(async () => {
    const entry = getConfig(kind, actor, input.name);
    const { name, data: before, version, state } = entry;
    requireChangeConfig(kind, actor, name);
    requireFresh(`this ${kind.noun}`, input.version, version);
    const declared = defaultsOf(kind).get(name);
    if (declared && state === 'default') {
      const detail = `The ${kind.noun} "${name}" is declared by ${declared.origin} and cannot be deleted.`;
      throw new BacklotError('conflict', 'defined_in_code', detail);
    }
    if (declared) {
      await applyChange(kind, 'reverted', { actor, name, before, after: declared.data as Doc });
      return 'reverted';
    }
    const { replacement, revoke } = input;
    const problem = replacement !== undefined && replacementCheck(kind, entry)(replacement);
    if (problem) throw invalid('replacement', problem);
    const target = { kind: kind.kind, name };
    const stuck = blockingReferrers(target).filter(
      (referrer) => replacement === undefined || !referrer.kind.replaceReference,
    );
    if (stuck.length > 0) refuseReferrers(actor, name, stuck);
    const change = { actor, name, before, after: null, replacement, revoke, isByField };
    await applyChange(kind, 'deleted', change, async () => {
      if (replacement !== undefined) await moveReferrers(actor, target, replacement);
    });
    return 'deleted';
  });
}
