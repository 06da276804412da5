import { z } from 'zod';
import { canChangeSite } from '@/lib/access/actor';
import type { ConfigChange, ConfigKind } from '@/lib/config/kind';
import { snapshot } from '@/lib/config/snapshot';
import { invalid, invalidFields, notFound } from '@/lib/platform/errors';
import type { Json } from '@/lib/platform/schemas';
import { fileReferences, requireUsableFile } from '@/lib/realms/file-values';
import { describeKeys, layerAddress, layerName, normalizeKey } from '@/lib/realms/keys';
import { layerHref } from '@/lib/realms/links';
import { layerSchema, sameValue, valueIn, type LayerDocument } from '@/lib/realms/schemas';
import { canOverride, globalRealm, type StackedRealm } from '@/lib/realms/stack';
import { kindOf, realmState, siteOfLayer } from '@/lib/realms/state';
import { valueProblem } from '@/lib/realms/variable-types';
import { layerHistory, layerTitle } from './layer-history';
import { impactOfLayer } from './override-impact';

/** A name that cannot be normalised is left as it is, for `requireKey` to say why. */
export function normalizeLayerName(name: string): string {
  const { realm, key } = layerAddress(name);
  const axes = realmState().realms.get(realm)?.axes;
  return layerName({ realm, key: (axes && normalizeKey(axes, key)) ?? key });
}

/** Gives the realm of a layer that exists or could be written. */
export function requireKey(name: string): StackedRealm {
  const { realms, sites } = realmState();
  const address = layerAddress(name);
  const realm = realms.get(address.realm);
  if (!realm) throw notFound('realm', address.realm);
  if (normalizeKey(realm.axes, address.key) !== address.key) {
    throw invalid('key', `Must be ${describeKeys(realm.axes)}.`);
  }
  const site = siteOfLayer(name);
  if (site !== null && !sites.has(site)) throw notFound('site', site);
  return realm;
}

function overrideProblem(realm: StackedRealm, name: string, value: Json): string | undefined {
  const variable = realmState().variables.get(name);
  if (!variable) return `There is no variable "${name}".`;
  if (!canOverride(realm, name)) return `The realm "${realm.name}" cannot override "${name}".`;
  return valueProblem(variable, value);
}

/** Refuses values that the realm may not store, naming each. */
export function requireOverrides(realm: StackedRealm, values: [string, Json][]): void {
  const errors = values.flatMap(([variable, value]) => {
    const message = overrideProblem(realm, variable, value);
    return message ? [{ path: `values.${variable}`, message }] : [];
  });
  if (errors.length > 0) throw invalidFields(errors);
}

async function checkLayer({
  actor,
  name,
  before,
  after,
  undoesDeletion,
}: ConfigChange<LayerDocument>): Promise<void> {
  if (!after) return;
  const realm = requireKey(name);
  if (realm.name === globalRealm) {
    throw invalid('key', 'The global realm has one key, "default": the variables’ defaults.');
  }
  // A value that stays as it was is not being written, so an inactive one may stay.
  const written = Object.entries(after.values).filter(
    ([variable, value]) => !sameValue(value, valueIn(before?.values, variable)),
  );
  // Nor is one that returns with a deleted variable, site or key: it was inactive then too.
  requireOverrides(undoesDeletion ? { ...realm, allowed: undefined } : realm, written);
  for (const [variable, value] of written) {
    await requireUsableFile(actor, realmState().variables.get(variable), value);
  }
}

/** The overrides of one key of one realm, named `realm/key`. */
export const layerKind: ConfigKind<LayerDocument> = {
  kind: 'layer',
  noun: 'realm key',
  schema: layerSchema,
  nameSchema: z
    .string()
    .max(600)
    .regex(/^[\w-]+\/[^/\p{Cc}]+$/u, 'Must be a realm and its key, such as site_language/blog:es.')
    .overwrite(normalizeLayerName),
  readPermission: 'variables.read',
  managePermission: 'variables.edit',
  href: layerHref,
  siteOf: siteOfLayer,
  // Unlike a shared style, a shared layer is not even read by those limited to sites.
  visibleTo: (actor, name) => actor.sites === null || canChangeSite(actor, siteOfLayer(name)),
  references({ values }) {
    const { variables } = realmState();
    return Object.entries(values).flatMap(([name, value]) =>
      fileReferences(variables.get(name), value, `values.${name}`),
    );
  },
  referencesVaryWith: () => snapshot(kindOf('variable')),
  title: layerTitle,
  deletionNote: 'Apps that ask for it get the inherited values.',
  history: layerHistory,
  check: checkLayer,
  impact: impactOfLayer,
};
