import type { Actor } from '@/lib/access/actor';
import type { ConfigKind } from '@/lib/config/kind';
import { canReadConfig } from '@/lib/config/read-config';
import { snapshot } from '@/lib/config/snapshot';
import { machineName, type Json } from '@/lib/platform/schemas';
import { layerKind } from '@/lib/realms/kinds/layer';
import { builtInRealms, realmKind } from '@/lib/realms/kinds/realm';
import { siteKind } from '@/lib/realms/kinds/site';
import { variableKind } from '@/lib/realms/kinds/variable';
import { globalRealm } from '@/lib/realms/stack';
import { storageProblem, valueProblem } from '@/lib/realms/variable-types';
import { addedTo, type Draft, type Finding } from '@/lib/transfer/draft';
import { skipped } from '@/lib/transfer/import-result';
import type { Source } from '@/lib/transfer/read/recognise';
import { findUnknown, textOf, toJson } from '@/lib/transfer/read/tree';
import { gatherRealms, unionOf, type DrupalLayer, type DrupalRealm } from './gather-realms';
import { noteRenaming, toLabel, toMachineName } from './machine-name';
import { isSecretVariable } from './secret-variables';
import { coerce, emptyValue, inferType } from './variable-values';

/** What the import adds to one layer. */
interface Additions {
  values: Map<string, Json>;
  warnings: string[];
}

function realmDraft(name: string, realm: DrupalRealm): Draft {
  const { info, file } = realm;
  const union = unionOf(realm);
  const described = addedTo(realmKind, name, (stored) => ({
    ...stored,
    label: toLabel(textOf(info.get('title')), stored?.label ?? name),
    weight: textOf(info.get('weight')) || stored?.weight,
    union: union.length > 0 ? union : stored?.union,
  }));
  return { ...described, file, warnings: [] };
}

function siteDrafts(
  layers: readonly DrupalLayer[],
  realms: ReadonlyMap<string, DrupalRealm>,
): Draft[] {
  return layers.flatMap(({ realm, keys, file }) => {
    const declared = unionOf(realms.get(realm));
    const axes =
      snapshot(realmKind).get(realm)?.data.union ?? (declared.length > 0 ? declared : [realm]);
    const name = keys[axes.indexOf('site')];
    if (name === undefined) return [];
    const site = addedTo(siteKind, name, (stored) => stored ?? { label: name, hosts: [] });
    const hosts = snapshot(siteKind).get(name)?.data.hosts ?? [];
    const warnings = hosts.length > 0 ? [] : ["It has no hosts yet. Add them on the site's page."];
    return [{ ...site, file, warnings }];
  });
}

/** For each of Drupal's variables, the layers that name it. */
function holdersIn(layers: readonly DrupalLayer[]): Map<string, DrupalLayer[]> {
  const holders = new Map<string, DrupalLayer[]>();
  for (const layer of layers) {
    for (const name of layer.values.keys()) {
      const holding = holders.get(name) ?? [];
      holding.push(layer);
      holders.set(name, holding);
    }
  }
  return holders;
}

/** Which of Drupal's names gets each machine name: the one that is spelt so, or else the first. */
function claimNames(drupalNames: Iterable<string>): Map<string, string> {
  const owners = new Map<string, string>();
  for (const drupalName of drupalNames) {
    const name = toMachineName(drupalName);
    if (name === drupalName || !owners.has(name)) owners.set(name, drupalName);
  }
  return owners;
}

function nameProblem(drupalName: string, owners: ReadonlyMap<string, string>): string | undefined {
  const name = toMachineName(drupalName);
  const shown = drupalName.slice(0, 255);
  if (!machineName.safeParse(name).success) return `"${shown}" gives no machine name.`;
  const owner = owners.get(name) ?? '';
  if (owner === drupalName) return undefined;
  return `"${shown}" gives the same machine name as "${owner.slice(0, 255)}", and is left out.`;
}

/** A variable that exists keeps its type, label and options, and takes Drupal's global value. */
function variableFinding(
  drupalName: string,
  holders: DrupalLayer[],
  additions: ReadonlyMap<DrupalLayer, Additions>,
): Finding {
  const name = toMachineName(drupalName);
  const named = { kind: 'variable', name, file: holders[0]?.file ?? '' };
  const trees = holders.map((layer) => layer.values.get(drupalName) ?? null);
  if (isSecretVariable(drupalName, trees)) {
    return skipped(named, 'left-out', `${drupalName} looks like a secret, so it is left out.`);
  }
  const problem =
    findUnknown(trees)?.message ?? trees.map(toJson).map(storageProblem).find(Boolean);
  if (problem) return skipped(named, 'unreadable', problem);

  // NULL is how Drupal says that a realm has no value.
  const given = holders.flatMap((layer, index) =>
    trees[index] == null ? [] : [{ layer, value: toJson(trees[index]) }],
  );
  const rule = snapshot(variableKind).get(name)?.data ?? {
    type: inferType(given.map(({ value }) => value)),
  };
  const { type } = rule;
  const label = toLabel(
    name.replace(/_+/g, ' ').replace(/^./, (first) => first.toUpperCase()),
    name,
  );
  const global: { default?: Json } = {};
  for (const { layer, value } of given) {
    const typed = coerce(type, value);
    const added = additions.get(layer);
    // The save would refuse all of the layer's values for the sake of this one.
    const misfit = valueProblem(rule, typed);
    if (!added) global.default = typed;
    else if (misfit) added.warnings.push(`The value of ${name} is left out. ${misfit}`);
    else added.values.set(name, typed);
  }
  const blank = { label, type, default: emptyValue(type) };
  const variable = addedTo(variableKind, name, (stored) => ({ ...blank, ...stored, ...global }));
  return { ...named, ...variable, warnings: noteRenaming(drupalName) };
}

/** The variable_realm hooks of all files. Values are added to a key's own, which they do not clear. */
export function convertRealmVariables(sources: readonly Source[], actor: Actor): Finding[] {
  const { realms, layers, problems } = gatherRealms(sources);
  const holders = holdersIn(layers);
  const owners = claimNames(holders.keys());
  const overrides = layers.filter(({ realm }) => realm !== globalRealm);
  const additions = new Map<DrupalLayer, Additions>(
    overrides.map((layer) => [layer, { values: new Map(), warnings: [] }]),
  );
  const variables = [...holders].map(([name, holding]) => {
    const problem = nameProblem(name, owners);
    if (!problem) return variableFinding(name, holding, additions);
    const named = { kind: 'variable', name: name.slice(0, 255), file: holding[0]?.file ?? '' };
    return skipped(named, 'refused', problem);
  });
  const isHidden = (kind: ConfigKind, { name }: Finding) =>
    snapshot(kind).has(name) && !canReadConfig(kind, actor, name);
  const setsDefaults = overrides.length < layers.length;

  return [
    ...problems,
    // A site's manager may bring values for variables whose definitions are not theirs to see.
    ...variables.filter(
      (variable) => setsDefaults || 'status' in variable || !isHidden(variableKind, variable),
    ),
    ...[...realms]
      .filter(([name]) => !builtInRealms.has(name))
      .map(([name, realm]) => realmDraft(name, realm)),
    ...siteDrafts(layers, realms),
    ...[...additions].map(([{ name, file }, { values, warnings }]) => {
      const layer = addedTo(layerKind, name, (stored) => ({
        ...stored,
        values: { ...stored?.values, ...Object.fromEntries(values) },
      }));
      return { ...layer, file, warnings };
    }),
  ];
}
