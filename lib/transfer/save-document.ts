import type { Actor } from '@/lib/access/actor';
import { saveBundle } from '@/lib/bundles/save-bundle';
import { requireKind } from '@/lib/config/registry';
import { saveConfig, type Saved } from '@/lib/config/save-config';
import { snapshot } from '@/lib/config/snapshot';
import { secretWarnings } from '@/lib/oauth/clients/import-warnings';
import { saveClient, saveOverride } from '@/lib/oauth/clients/save-client';
import { secretNames } from '@/lib/oauth/protocol/settings';
import { collectImpact } from '@/lib/platform/impact';
import { layerAddress } from '@/lib/realms/keys';
import { layerKind } from '@/lib/realms/kinds/layer';
import { realmKind } from '@/lib/realms/kinds/realm';
import { layerSchema, sameValue, valueIn } from '@/lib/realms/schemas';
import { styleKind } from '@/lib/images/styles/style-kind';
import type { Draft } from './draft';

/**
 * An export holds the values that a realm keeps, inactive, for variables taken off its list. They
 * get in the way they did at first: the list admits them for as long as it takes to write them.
 */
async function saveLayer(
  actor: Actor,
  draft: Draft,
  bringsRealm: boolean,
): Promise<Saved<unknown>> {
  const realm = snapshot(realmKind).get(layerAddress(draft.name).realm);
  const listed = realm?.data.variables;
  const stored = snapshot(layerKind).get(draft.name)?.data.values;
  const unlisted = Object.entries(layerSchema.safeParse(draft.data).data?.values ?? {})
    .filter(([name, value]) => !listed?.includes(name) && !sameValue(value, valueIn(stored, name)))
    .map(([name]) => name);
  if (!listed || !bringsRealm || unlisted.length === 0) return saveConfig(layerKind, actor, draft);
  // The two saves of the list cancel out, so their impact is collected apart and dropped.
  const saveList = (variables: string[]) =>
    collectImpact(() =>
      saveConfig(realmKind, actor, { name: realm.name, data: { ...realm.data, variables } }),
    );
  await saveList([...listed, ...unlisted]);
  const saved = await saveConfig(layerKind, actor, draft);
  await saveList(listed);
  return saved;
}

function holdsSecret(data: unknown): boolean {
  return typeof data === 'object' && data !== null && secretNames.some((name) => name in data);
}

/** Saves through the use case that the kind's own form calls. The caller opens the transaction. */
export function saveDocument(
  actor: Actor,
  draft: Draft,
  isImported: (kind: string, name: string) => boolean,
): Promise<Saved<unknown>> {
  const { kind, name, data } = draft;
  if (kind === 'layer')
    return saveLayer(actor, draft, isImported('realm', layerAddress(name).realm));
  if (kind === 'bundle') return saveBundle(actor, { name, data });
  if (kind === 'oauth-client') return saveClient(actor, { name, data }, { importing: true });
  if (kind === 'oauth-site' && holdsSecret(data)) return saveOverride(actor, { name, data });
  return saveConfig(requireKind(kind), actor, { name, data });
}

/** What a saved document still needs before it works, files aside. */
export async function looseEndsOf({ kind, name }: Draft, isNew: boolean): Promise<string[]> {
  if (kind === 'oauth-client' || kind === 'oauth-site') return secretWarnings(name, isNew);
  const effects = kind === 'style' ? (snapshot(styleKind).get(name)?.data.effects ?? []) : [];
  return effects
    .filter(({ type, enabled }) => type === 'unsupported' && enabled !== false)
    .map(
      ({ cause }) =>
        `${String(cause)} The style will not render until that is switched off or replaced.`,
    );
}
