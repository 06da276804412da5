import type { Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { canChangeConfig } from '@/lib/config/read-config';
import type { Json } from '@/lib/platform/schemas';
import { layersFor } from './context';
import { contextOfKey, layerName, type LayerAddress } from './keys';
import { layerKind, requireKey } from './kinds/layer';
import { addressSchema, layerInScope, readsValues, viewOf, type LayerView } from './read-layers';
import { valueIn } from './schemas';
import { candidatesFor, canOverride, type Candidate } from './stack';
import { realmState, siteOfLayer, type RealmState } from './state';

/** One variable, as one layer sees it. */
export interface Setting {
  variable: string;
  /** Absent while it inherits. */
  override?: Json;
  /** What applies without the override. A default has nothing below it. */
  inherited?: Candidate<Json>;
  /** A heavier layer that wins in this layer's own context. */
  beatenBy?: Candidate<Json>;
  /** False when the variable is off the realm's list; a stored value is then inactive. */
  overridable: boolean;
}

export interface LayerSettings extends LayerView {
  settings: Setting[];
  editable: boolean;
  /** The site that it belongs to; null if all share it. */
  site: string | null;
}

export function settingsOf(actor: Actor, address: LayerAddress): LayerSettings {
  const name = layerInScope(actor, address);
  const realm = requireKey(name);
  const view = viewOf(name);
  const state = realmState();
  // The layer may not be stored yet, but its place in the stack is needed all the same.
  const own = new Map<string, Json>();
  const findLayer: RealmState['findLayer'] = (other, key) =>
    layerName({ realm: other, key }) === name ? own : state.findLayer(other, key);
  const layers = layersFor(contextOfKey(realm.axes, view.key), { ...state, findLayer });
  const place = layers.findIndex(({ values }) => values === own);
  const [above, below] = [layers.slice(0, place), layers.slice(place + 1)];
  const settings = [...state.variables.keys()].map((variable) => {
    const heavier = candidatesFor(above, variable);
    return {
      variable,
      override: valueIn(view.values, variable),
      // A realm that is lighter than `global` has the default above it.
      inherited: candidatesFor(below, variable)[0] ?? heavier.at(-1),
      beatenBy: heavier[0],
      overridable: canOverride(realm, variable),
    };
  });
  const editable = canChangeConfig(layerKind, actor, name);
  return { ...view, settings, editable, site: siteOfLayer(name, state) };
}

/** What a settings form or a column of the matrix shows, also for a key not yet written. */
export const getLayerSettings = guarded({
  permission: readsValues,
  input: addressSchema,
  run: settingsOf,
});
