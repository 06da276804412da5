import { invalid, notFound } from '@/lib/platform/errors';
import { contextFromQuery, matchHost, type RealmContext } from './context';
import { contextOfKey, describeKeys, normalizeKey, type LayerAddress } from './keys';
import { globalKey, globalRealm } from './stack';
import { realmState } from './state';

function readPair(pair: string): RealmContext {
  const { realms, sites } = realmState();
  const [, name, typed] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
  if (!name || !typed) throw invalid('', `Write "${pair}" as realm=key, such as site=blog.`);
  if (name === 'host') {
    const site = matchHost(typed)?.site;
    if (!site) throw notFound('site for the host', typed);
    return { site };
  }
  const axes = realms.get(name)?.axes;
  if (!axes) throw notFound('realm', name);
  const key = normalizeKey(axes, typed);
  if (!key) throw invalid(name, `Must be ${describeKeys(axes)}.`);
  const context = contextOfKey(axes, key);
  if (context.site && !sites.has(context.site)) throw notFound('site', context.site);
  return context;
}

/** Reads `site=blog language=es` from a terminal, where a slip deserves an error, not a default. */
export function readTypedContext(pairs: string[]): RealmContext {
  const entries = pairs.flatMap((pair) => Object.entries(readPair(pair)));
  const twice = entries.find(([name], index) => entries.findIndex(([n]) => n === name) !== index);
  if (twice) throw invalid('', `A context has one key per realm, but "${twice[0]}" has two.`);
  return contextFromQuery(Object.fromEntries(entries));
}

/** The layer that such pairs name: of the one realm given, or of the union of just those given. */
export function readTypedLayer(pairs: string[]): LayerAddress {
  const context = readTypedContext(pairs);
  const given = Object.keys(context);
  if (given.length === 0) return { realm: globalRealm, key: globalKey };
  const fitting = realmState().stack.filter(
    ({ axes }) => axes.length === given.length && axes.every((axis) => given.includes(axis)),
  );
  const named = fitting.find(({ name }) => pairs[0]?.startsWith(`${name}=`));
  const realm = named ?? (fitting.length === 1 ? fitting[0] : undefined);
  if (!realm) {
    const members = given.join(' and ');
    const names = fitting.map(({ name }) => name).join(', ');
    const advice = names ? `Several realms unite ${members}. Name one of: ${names}.` : undefined;
    throw invalid('', advice ?? `No realm is the union of ${members}.`);
  }
  return { realm: realm.name, key: realm.axes.map((axis) => context[axis]).join(':') };
}
