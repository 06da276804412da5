import { describeValue } from '@/lib/config/history/wording';
import type { ConfigKind } from '@/lib/config/kind';
import { BacklotError, invalid } from '@/lib/platform/errors';
import { realmHref } from '@/lib/realms/links';
import { realmName, realmSchema, sameValue, type RealmDocument } from '@/lib/realms/schemas';
import { findCycle, globalRealm, stackRealms } from '@/lib/realms/stack';
import { documentsOf, realmState } from '@/lib/realms/state';
import { dropLayers, layersOfRealm, someOf } from '@/lib/realms/stored-layers';
import { impactOnOverrides } from './override-impact';

export const builtInRealms: ReadonlyMap<string, RealmDocument> = new Map([
  [globalRealm, { label: 'Global', weight: 0 }],
  ['language', { label: 'Language', weight: 100 }],
  ['site', { label: 'Site', weight: 110 }],
  ['site_language', { label: 'Site and language', weight: 200, union: ['site', 'language'] }],
]);

function requireBuiltInShape(name: string, realm: RealmDocument): void {
  const builtIn = builtInRealms.get(name);
  if (builtIn && !sameValue(builtIn.union, realm.union)) {
    const shape = builtIn.union ? `the union of ${builtIn.union.join(' and ')}` : 'a plain realm';
    throw invalid('union', `"${name}" is built in, and stays ${shape}.`);
  }
  if (name !== globalRealm) return;
  if (realm.weight !== 0) throw invalid('weight', 'The global realm always weighs 0.');
  if (realm.variables) throw invalid('variables', 'The global realm holds every variable.');
}

/** A union may have others built on it, so the whole stack is checked. */
function requireSoundUnions(name: string, realm: RealmDocument): void {
  const realms = [
    ...documentsOf('realm').filter((other) => other.name !== name),
    { name, ...realm },
  ];
  const cycle = findCycle(realms, name);
  if (cycle)
    throw invalid('union', `A union cannot contain itself; this is a cycle: ${cycle.join(' → ')}.`);
  if (realm.union?.includes(globalRealm)) {
    throw invalid('union', 'The global realm is always active, so it adds nothing to a union.');
  }
  for (const { name: other, axes } of stackRealms(realms)) {
    const twice = axes.find((axis, index) => axes.indexOf(axis) !== index);
    if (twice) throw invalid('union', `The keys of "${other}" would name "${twice}" twice.`);
    const earlier = realmState().realms.get(other)?.axes;
    const stored = earlier && earlier.join() !== axes.join() ? layersOfRealm(other) : [];
    if (stored.length > 0) {
      const keys = someOf(stored.map((layer) => layer.name));
      const message = `These keys would lose their meaning: ${keys}. Delete them first.`;
      throw new BacklotError('conflict', 'in_use', message, {
        errors: [{ path: 'union', message }],
      });
    }
  }
}

export const realmKind: ConfigKind<RealmDocument> = {
  kind: 'realm',
  noun: 'realm',
  schema: realmSchema,
  nameSchema: realmName,
  builtIn: Object.fromEntries(builtInRealms),
  readPermission: ['variables.read', 'variables.edit'],
  managePermission: 'realms.manage',
  href: realmHref,
  references: ({ union = [] }) => union.map((name) => ({ kind: 'realm', name, path: 'union' })),
  check({ name, before, after }) {
    if (!after) return;
    requireBuiltInShape(name, after);
    requireSoundUnions(name, after);
    const { variables } = realmState();
    const unknown = after.variables?.find(
      (variable) => !variables.has(variable) && !before?.variables?.includes(variable),
    );
    if (unknown) throw invalid('variables', `There is no variable "${unknown}".`);
  },
  effectOnReferrers: () => undefined,
  impact: impactOnOverrides,
  deletionNote: 'Image URLs that were signed with it in their context stop working.',
  history: {
    atomic: /^union$/,
    describeField: ([field], before, after) =>
      field === 'variables' && !(before && after)
        ? [describeValue('Variables', before ?? ['all'], after ?? ['all'])]
        : undefined,
    withoutMissing(data, current) {
      const isGone = (name: string): boolean =>
        !realmState().variables.has(name) && !current?.variables?.includes(name);
      const gone = data.variables?.filter(isGone) ?? [];
      const variables = data.variables?.filter((name) => !isGone(name));
      const leftOut = gone.map((name) => `"${name}" is left off its list: that variable is gone.`);
      return { data: gone.length > 0 ? { ...data, variables } : data, leftOut };
    },
  },
  async cascade({ actor, name, after }) {
    if (!after) await dropLayers(actor, layersOfRealm(name));
  },
};
