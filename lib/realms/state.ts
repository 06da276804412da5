import type { ConfigKind } from '@/lib/config/kind';
import { requireKind } from '@/lib/config/registry';
import { derived, snapshot } from '@/lib/config/snapshot';
import type { Json } from '@/lib/platform/schemas';
import { contextOfKey, layerAddress, layerName } from './keys';
import type { LayerDocument, Named, RealmDocument, Site, Variable } from './schemas';
import { globalRealm, keyOf, stackRealms, type FindLayer, type StackedRealm } from './stack';
import { valueProblem } from './variable-types';

interface Documents {
  variable: Variable;
  realm: RealmDocument;
  site: Site;
  layer: LayerDocument;
}

/** Everything that a resolve needs, indexed so that its cost does not grow with the sites. */
export interface RealmState {
  variables: ReadonlyMap<string, Named<Variable>>;
  realms: ReadonlyMap<string, StackedRealm>;
  /** Heaviest first. */
  stack: readonly StackedRealm[];
  /** The realms that a context can name. */
  axes: readonly string[];
  sites: ReadonlyMap<string, Named<Site>>;
  siteByPattern: ReadonlyMap<string, string>;
  defaultSite: string | undefined;
  findLayer: FindLayer<Json>;
}

/** The four kinds check and change one another, so they meet through the registry. */
export function kindOf<Name extends keyof Documents>(name: Name): ConfigKind<Documents[Name]> {
  return requireKind(name) as ConfigKind<Documents[Name]>;
}

export function documentsOf<Name extends keyof Documents>(kind: Name): Named<Documents[Name]>[] {
  return [...snapshot(kindOf(kind)).values()].map(({ name, data }) => ({ name, ...data }));
}

function byName<Item extends { name: string }>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.name, item]));
}

function layerFinder(variables: RealmState['variables']): FindLayer<Json> {
  const documents = snapshot(kindOf('layer'));
  const defaults = new Map([...variables].map(([name, variable]) => [name, variable.default]));
  const read = new Map<string, ReadonlyMap<string, Json>>();
  // The config file can drop or retype a variable without passing the checks of a save.
  const fits = ([name, value]: [string, Json]): boolean => {
    const variable = variables.get(name);
    return variable !== undefined && valueProblem(variable, value) === undefined;
  };
  return (realm, key) => {
    if (realm === globalRealm) return defaults;
    const name = layerName({ realm, key });
    const document = read.has(name) ? undefined : documents.get(name);
    if (document) read.set(name, new Map(Object.entries(document.data.values).filter(fits)));
    return read.get(name);
  };
}

function buildState(): RealmState {
  const variables = byName(documentsOf('variable'));
  const realms = documentsOf('realm');
  const sites = documentsOf('site');
  const stack = stackRealms(realms);
  return {
    variables,
    realms: byName(stack),
    stack,
    axes: realms
      .filter(({ name, union }) => !union && name !== globalRealm)
      .map(({ name }) => name),
    sites: byName(sites),
    siteByPattern: new Map(sites.flatMap(({ name, hosts }) => hosts.map((host) => [host, name]))),
    defaultSite: sites.find((site) => site.isDefault)?.name,
    findLayer: layerFinder(variables),
  };
}

/** From memory, and the same object until a variable, realm, site or layer changes. */
export const realmState: () => RealmState = derived(
  () => ['variable', 'realm', 'site', 'layer'].map(requireKind),
  buildState,
);

/** The site that a layer belongs to, through `site` or any union that has it; null if it is shared. */
export function siteOfLayer(name: string, { realms }: RealmState = realmState()): string | null {
  const { realm, key } = layerAddress(name);
  return keyOf(contextOfKey(realms.get(realm)?.axes ?? [], key), 'site') ?? null;
}
