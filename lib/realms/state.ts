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

/** Each kind has its own index, so that an import of many layers does not index the sites anew for each. */
function indexOf<Name extends keyof Documents, Index>(
  kind: Name,
  build: (documents: Named<Documents[Name]>[]) => Index,
): () => Index {
  return derived(
    () => [requireKind(kind)],
    () => build(documentsOf(kind)),
  );
}

const variableIndex = indexOf('variable', (variables) => ({
  variables: byName(variables),
  defaults: new Map(variables.map((variable) => [variable.name, variable.default])),
}));

const realmIndex = indexOf('realm', (realms) => {
  const stack = stackRealms(realms);
  const plain = realms.filter(({ name, union }) => !union && name !== globalRealm);
  return { realms: byName(stack), stack, axes: plain.map(({ name }) => name) };
});

const siteIndex = indexOf('site', (sites) => {
  const siteByPattern = new Map<string, string>();
  for (const { name, hosts } of sites) for (const host of hosts) siteByPattern.set(host, name);
  const defaultSite = sites.find((site) => site.isDefault)?.name;
  return { sites: byName(sites), siteByPattern, defaultSite };
});

function layerFinder(): FindLayer<Json> {
  const documents = snapshot(kindOf('layer'));
  const { variables, defaults } = variableIndex();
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
  const { variables } = variableIndex();
  return { variables, ...realmIndex(), ...siteIndex(), findLayer: layerFinder() };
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
