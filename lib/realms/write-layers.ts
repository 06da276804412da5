import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { anyVersion, nameTaken, requireFresh } from '@/lib/access/stale-edit';
import { deleteConfig } from '@/lib/config/delete-config';
import { getConfig } from '@/lib/config/read-config';
import { saveConfig } from '@/lib/config/save-config';
import { snapshot } from '@/lib/config/snapshot';
import { BacklotError, invalid, invalidFields } from '@/lib/platform/errors';
import { line, machineName } from '@/lib/platform/schemas';
import { transaction } from '@/lib/platform/transaction';
import { layerKind, requireKey, requireOverrides } from './kinds/layer';
import { variableKind } from './kinds/variable';
import { addressSchema, globalLayer, layerInScope, viewOf, type LayerView } from './read-layers';
import { layerSchema, sameValue, valueIn, valuesSchema, type LayerDocument } from './schemas';
import { globalRealm } from './stack';
import { realmState } from './state';

export interface SavedLayer {
  created: boolean;
  layer: LayerView;
}

const version = z.number().int().optional();

/** A form opens an unwritten key at version 0, but `If-Match: *` asks for one that is there. */
function requireFreshLayer({ realm, version }: LayerView, expected: number | undefined): void {
  const exists = version > 0 || realm === 'site' || realm === globalRealm;
  requireFresh('this realm key', expected, exists || expected !== anyVersion ? version : undefined);
}

/** `global/default` is not stored apart: writing it changes the defaults that it names. */
async function write(
  actor: Actor,
  name: string,
  data: LayerDocument,
  isByField = false,
): Promise<SavedLayer> {
  if (name !== globalLayer) {
    const { status } = await saveConfig(layerKind, actor, { name, data }, { isByField });
    return { created: status === 'created', layer: viewOf(name) };
  }
  requireOverrides(requireKey(name), Object.entries(data.values));
  for (const [variable, value] of Object.entries(data.values)) {
    const before = getConfig(variableKind, actor, variable).data;
    await saveConfig(variableKind, actor, { name: variable, data: { ...before, default: value } });
  }
  return { created: false, layer: viewOf(name) };
}

/** Replaces a layer's overrides, creating its key. A null version demands that it be new. */
export const saveLayer = guarded({
  permission: 'variables.edit',
  input: addressSchema.extend({ ...layerSchema.shape, version: version.nullable() }),
  run: (actor, { label, values, version: expected, ...address }): Promise<SavedLayer> =>
    transaction(async () => {
      const name = layerInScope(actor, address);
      requireKey(name);
      const current = viewOf(name);
      if (expected === null && current.version > 0) {
        throw nameTaken(`The key "${current.key}" already exists.`, 'key');
      }
      requireFreshLayer(current, expected ?? undefined);
      return write(actor, name, { label, values });
    }),
});

export const layerChangeSchema = z.strictObject({
  label: line(200).optional(),
  set: valuesSchema.default({}).describe('Overrides to add or replace.'),
  unset: z.array(machineName).max(5000).default([]).describe('Variables that inherit again.'),
  seen: valuesSchema
    .optional()
    .describe('The overrides as you last saw them. If one that you change differs now, 412.'),
});

type LayerChange = z.output<typeof layerChangeSchema>;

/** Comparing field by field lets two people change different settings of one site at once. */
function requireUnchanged(current: LayerView, { set, unset, seen }: LayerChange): void {
  const changed = [...Object.keys(set), ...unset].filter(
    (name) => seen && !sameValue(valueIn(seen, name), valueIn(current.values, name)),
  );
  if (changed.length === 0) return;
  const detail = `Someone changed ${changed.join(', ')} after you opened this. Nothing was saved.`;
  throw new BacklotError('stale', 'stale_edit', detail, {
    errors: changed.map((name) => ({
      path: `values.${name}`,
      message: 'Someone else changed this.',
    })),
  });
}

function requireResettable(name: string, current: LayerView, { set, unset }: LayerChange): void {
  if (name === globalLayer && unset.length > 0) {
    throw invalid('unset', 'A default has nothing to inherit from, so it cannot be reset.');
  }
  const errors = unset.flatMap((variable) => {
    const known = realmState().variables.has(variable) || Object.hasOwn(current.values, variable);
    if (known && !Object.hasOwn(set, variable)) return [];
    const message = known ? `"${variable}" is also in set.` : `There is no variable "${variable}".`;
    return [{ path: 'unset', message }];
  });
  if (errors.length > 0) throw invalidFields(errors);
}

/** Overrides and resets some variables of a layer, and leaves the others alone. */
export const changeLayer = guarded({
  permission: 'variables.edit',
  input: addressSchema.extend({ ...layerChangeSchema.shape, version }),
  run: (actor, input): Promise<SavedLayer> =>
    transaction(async () => {
      const name = layerInScope(actor, input);
      const realm = requireKey(name);
      const current = viewOf(name);
      requireFreshLayer(current, input.version);
      requireUnchanged(current, input);
      requireResettable(name, current, input);
      requireOverrides(realm, Object.entries(input.set));
      const kept = Object.entries(current.values).filter(([each]) => !input.unset.includes(each));
      const values = { ...Object.fromEntries(kept), ...input.set };
      const label = input.label ?? current.label;
      // Resetting what was never overridden is no reason to create a key.
      if (current.version === 0 && !label && Object.keys(values).length === 0) {
        return { created: false, layer: current };
      }
      return write(actor, name, { label, values }, true);
    }),
});

/** Removes a key with its overrides. A site's key stays, empty, as long as the site does. */
export const deleteLayer = guarded({
  permission: 'variables.edit',
  input: addressSchema.extend({ version }),
  run: (actor, input): Promise<void> =>
    transaction(async () => {
      const name = layerInScope(actor, input);
      if (name === globalLayer) {
        const detail = 'The defaults cannot be deleted. Delete a variable instead.';
        throw new BacklotError('conflict', 'defined_in_code', detail);
      }
      if (input.realm === 'site' && !snapshot(layerKind).has(name)) requireKey(name);
      else await deleteConfig(layerKind, actor, { name, version: input.version });
    }),
});
