import type { Actor } from '@/lib/access/actor';
import type { ConfigKind } from '@/lib/config/kind';
import { canReadConfig } from '@/lib/config/read-config';
import { snapshot } from '@/lib/config/snapshot';
import type { Json } from '@/lib/platform/schemas';
import { layerKind, normalizeLayerName } from '@/lib/realms/kinds/layer';
import { builtInRealms, realmKind } from '@/lib/realms/kinds/realm';
import { siteKind } from '@/lib/realms/kinds/site';
import { variableKind } from '@/lib/realms/kinds/variable';
import { globalRealm } from '@/lib/realms/stack';
import { storageProblem } from '@/lib/realms/variable-types';
import { addedTo, type Draft, type Finding } from '@/lib/transfer/draft';
import { skipped } from '@/lib/transfer/import-result';
import type { Source } from '@/lib/transfer/read/recognise';
import {
  entriesOf,
  fieldsOf,
  findUnknown,
  textOf,
  toJson,
  Unknown,
  type Fields,
  type Tree,
} from '@/lib/transfer/read/tree';
import { noteRenaming, toLabel, toMachineName } from './machine-name';
import { isSecretVariable } from './secret-variables';
import { coerce, emptyValue, inferType } from './variable-values';

interface DrupalLayer {
  name: string;
  realm: string;
  keys: string[];
  values: Fields;
  file: string;
}

interface DrupalRealm {
  /** What `hook_variable_realm_info()` and `hook_variable_realm_controller()` say. */
  info: Fields;
  file: string;
}

const renamedRealms = new Map([
  ['domain', 'site'],
  ['domain_language', 'site_language'],
]);

const realmNameOf = (name: string): string => renamedRealms.get(name) ?? toMachineName(name);

/** Several features may each export some values of one key, so they are gathered first. */
function gather(sources: readonly Source[]) {
  const realms = new Map<string, DrupalRealm>();
  const layers = new Map<string, DrupalLayer>();
  const problems: Finding[] = [];
  for (const { format, fields, file } of sources) {
    for (const [drupalRealm, content] of fields) {
      const realm = realmNameOf(drupalRealm);
      const known = realms.get(realm) ?? { info: new Map<string, Tree>(), file };
      realms.set(realm, known);
      if (content instanceof Unknown)
        problems.push(skipped({ kind: 'realm', name: realm, file }, 'unreadable', content.message));
      if (format !== 'variable_realm_default_variables') {
        known.info = new Map([...known.info, ...entriesOf(content)]);
        continue;
      }
      for (const [key, values] of entriesOf(content)) {
        const keys = key.split(':').map(toMachineName);
        const name = normalizeLayerName(`${realm}/${keys.join(':')}`);
        const layer = layers.get(name) ?? {
          name,
          realm,
          keys,
          values: new Map<string, Tree>(),
          file,
        };
        if (values instanceof Unknown)
          problems.push(skipped({ kind: 'layer', name, file }, 'unreadable', values.message));
        else
          layers.set(name, { ...layer, values: new Map([...layer.values, ...fieldsOf(values)]) });
      }
    }
  }
  return { realms, layers: [...layers.values()], problems };
}

function realmDraft(name: string, { info, file }: DrupalRealm): Draft {
  const union = entriesOf(info.get('union')).map(([, member]) => realmNameOf(textOf(member)));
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
    const declared = entriesOf(realms.get(realm)?.info.get('union')).map(([, each]) =>
      realmNameOf(textOf(each)),
    );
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

/** A variable that exists keeps its type, label and options, and takes Drupal's global value. */
function variableFinding(
  drupalName: string,
  holders: DrupalLayer[],
  values: Map<DrupalLayer, Map<string, Json>>,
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
  const type =
    snapshot(variableKind).get(name)?.data.type ?? inferType(given.map(({ value }) => value));
  const label = toLabel(
    name.replace(/_+/g, ' ').replace(/^./, (first) => first.toUpperCase()),
    name,
  );
  const global: { default?: Json } = {};
  for (const { layer, value } of given) {
    if (layer.realm === globalRealm) global.default = coerce(type, value);
    else values.get(layer)?.set(name, coerce(type, value));
  }
  const blank = { label, type, default: emptyValue(type) };
  const variable = addedTo(variableKind, name, (stored) => ({ ...blank, ...stored, ...global }));
  return { ...named, ...variable, warnings: noteRenaming(drupalName) };
}

/** The variable_realm hooks of all files. Values are added to a key's own, which they do not clear. */
export function convertRealmVariables(sources: readonly Source[], actor: Actor): Finding[] {
  const { realms, layers, problems } = gather(sources);
  const holders = new Map<string, DrupalLayer[]>();
  for (const layer of layers) {
    for (const name of layer.values.keys())
      holders.set(name, [...(holders.get(name) ?? []), layer]);
  }
  const overrides = layers.filter(({ realm }) => realm !== globalRealm);
  const values = new Map(overrides.map((layer) => [layer, new Map<string, Json>()]));
  const variables = [...holders].map(([name, holding]) => variableFinding(name, holding, values));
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
    ...[...values].map(([{ name, file }, added]) => {
      const layer = addedTo(layerKind, name, (stored) => ({
        ...stored,
        values: { ...stored?.values, ...Object.fromEntries(added) },
      }));
      return { ...layer, file, warnings: [] };
    }),
  ];
}
