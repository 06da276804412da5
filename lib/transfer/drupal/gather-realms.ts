import { normalizeLayerName } from '@/lib/realms/kinds/layer';
import { skipped, type ImportResult } from '@/lib/transfer/import-result';
import type { Source } from '@/lib/transfer/read/recognise';
import {
  entriesOf,
  textOf,
  toJson,
  Unknown,
  type Fields,
  type Tree,
} from '@/lib/transfer/read/tree';
import { toMachineName } from './machine-name';

export interface DrupalLayer {
  name: string;
  realm: string;
  keys: string[];
  /** By Drupal's names. */
  values: Fields;
  file: string;
}

export interface DrupalRealm {
  /** What `hook_variable_realm_info()` and `hook_variable_realm_controller()` say. */
  info: Fields;
  file: string;
}

interface Gathered {
  realms: Map<string, DrupalRealm>;
  layers: DrupalLayer[];
  problems: ImportResult[];
}

const renamedRealms = new Map([
  ['domain', 'site'],
  ['domain_language', 'site_language'],
]);

const realmNameOf = (name: string): string => renamedRealms.get(name) ?? toMachineName(name);

/** The members of a union; none for a plain realm. */
export function unionOf(realm: DrupalRealm | undefined): string[] {
  return entriesOf(realm?.info.get('union')).map(([, member]) => realmNameOf(textOf(member)));
}

/** Of two values for one variable the first stays, as with documents. */
function addValues(layer: DrupalLayer, values: Tree, file: string): ImportResult[] {
  const named = { kind: 'layer', name: layer.name, file };
  if (values instanceof Unknown) return [skipped(named, 'unreadable', values.message)];
  const rivals: string[] = [];
  for (const [name, value] of entriesOf(values)) {
    const first = layer.values.get(name) ?? null;
    if (first === null) layer.values.set(name, value);
    else if (value !== null && JSON.stringify(toJson(first)) !== JSON.stringify(toJson(value)))
      rivals.push(name);
  }
  if (rivals.length === 0) return [];
  const message = `These keep the values that came first, which differ: ${rivals.join(', ')}.`;
  return [skipped(named, 'refused', message)];
}

/** Several features may each export some values of one key, so all are gathered first. */
export function gatherRealms(sources: readonly Source[]): Gathered {
  const realms = new Map<string, DrupalRealm>();
  const layers = new Map<string, DrupalLayer>();
  const problems: ImportResult[] = [];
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
        const layer = layers.get(name) ?? { name, realm, keys, values: new Map(), file };
        if (!(values instanceof Unknown)) layers.set(name, layer);
        problems.push(...addValues(layer, values, file));
      }
    }
  }
  return { realms, layers: [...layers.values()], problems };
}
