import { requirePermission, type Actor } from '@/lib/access/actor';
import { requireFresh } from '@/lib/access/stale-edit';
import { BacklotError, invalid } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { transaction } from '@/lib/platform/transaction';
import { applyChange } from './apply-change';
import type { ConfigKind, Reference } from './kind';
import { getConfig, requireChangeConfig } from './read-config';
import { defaultsOf } from './registry';
import { snapshot } from './snapshot';
import { findReferrers, toUsage } from './usages';

export interface DeleteInput {
  name: string;
  version?: number;
  /** Another document of the kind, to take this one's place wherever it is used. */
  replacement?: string;
}

async function moveReferrers(actor: Actor, from: Reference, to: string | undefined): Promise<void> {
  const referrers = findReferrers(from);
  const stuck = referrers.filter(({ kind }) => to === undefined || !kind.replaceReference);
  if (stuck.length > 0) {
    const usedBy = stuck.map((referrer) => toUsage(actor, referrer));
    const places = usedBy.slice(0, 5).map(({ noun, label }) => `${noun} "${label}"`);
    if (usedBy.length > places.length) places.push(`${usedBy.length - places.length} more`);
    const replaceable = stuck.every(({ kind }) => kind.replaceReference);
    const advice = replaceable ? 'Choose a replacement.' : 'Change that first.';
    const detail = `"${from.name}" is used by ${places.join(', ')}. ${advice}`;
    throw new BacklotError('conflict', 'in_use', detail, { extra: { usedBy } });
  }
  for (const { kind, entry } of referrers) {
    const after = parse(kind.schema, kind.replaceReference?.(entry.data, from, to ?? from.name));
    await applyChange(kind, 'updated', { actor, name: entry.name, before: entry.data, after });
  }
}

/** Deletes a custom document, or reverts an overridden one to its default. */
export async function deleteConfig<Doc>(
  kind: ConfigKind<Doc>,
  actor: Actor,
  input: DeleteInput,
): Promise<'deleted' | 'reverted'> {
  requirePermission(actor, kind.managePermission);
  return transaction(async () => {
    const { name, data: before, version, state } = getConfig(kind, actor, input.name);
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
    const { replacement } = input;
    if (replacement !== undefined && (replacement === name || !snapshot(kind).has(replacement))) {
      throw invalid('replacement', `Must be the name of another ${kind.noun}.`);
    }
    await moveReferrers(actor, { kind: kind.kind, name }, replacement);
    await applyChange(kind, 'deleted', { actor, name, before, after: null });
    return 'deleted';
  });
}
