import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import type { ConfigState } from '@/lib/config/kind';
import { canReadConfig, getConfig } from '@/lib/config/read-config';
import { snapshot } from '@/lib/config/snapshot';
import type { Json } from '@/lib/platform/schemas';
import { layerAddress } from '@/lib/realms/keys';
import { layerKind } from '@/lib/realms/kinds/layer';
import { variableKind } from '@/lib/realms/kinds/variable';
import { readsDefinitions, readsValues } from '@/lib/realms/read-layers';
import { valueIn, type Named, type Variable } from '@/lib/realms/schemas';
import { canOverride, type Candidate } from '@/lib/realms/stack';
import { realmState } from '@/lib/realms/state';
import { layersHolding } from '@/lib/realms/stored-layers';
import { typeLabels } from '@/lib/realms/type-labels';
import { browse, browseQuery, type Browsed } from './browse';

export interface VariableRow extends Omit<Named<Variable>, 'default'> {
  state: ConfigState;
  /** Its default, and how many layers store a value. Absent for those limited to some sites. */
  shared?: { default: Json; overrides: number };
}

export const browseVariables = guarded({
  permission: readsDefinitions,
  input: browseQuery,
  run(actor, query): Browsed<VariableRow> {
    const counts = new Map<string, number>();
    for (const { data } of snapshot(layerKind).values()) {
      for (const name of Object.keys(data.values)) counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    const byGroup = [...realmState().variables.values()].sort((a, b) =>
      (a.group ?? '').localeCompare(b.group ?? '', 'en'),
    );
    return browse(
      byGroup,
      { ...query, size: 100 },
      {
        texts: ({ name, label, group, type }) => [name, label, group, type, typeLabels[type]],
        describe({ default: value, ...variable }) {
          const { name } = variable;
          const row = { ...variable, state: snapshot(variableKind).get(name)?.state ?? 'custom' };
          if (!canReadConfig(variableKind, actor, name)) return row;
          return { ...row, shared: { default: value, overrides: counts.get(name) ?? 0 } };
        },
      },
    );
  },
});

/** The headings that variables stand under. */
export function variableGroups(): string[] {
  return [...new Set([...realmState().variables.values()].flatMap(({ group }) => group ?? []))];
}

export interface Override extends Candidate<Json> {
  /** False while the variable is off the realm's list. */
  active: boolean;
}

/** Every stored value of a variable, from the heaviest realm down. */
export const browseOverrides = guarded({
  permission: readsValues,
  input: browseQuery.extend({ variable: z.string().max(64) }),
  run(actor, { variable, ...query }): Browsed<Override> {
    // Only those with access to every site may open a variable, so no layer needs hiding.
    getConfig(variableKind, actor, variable);
    const held = layersHolding(variable).map(({ name, data }) => ({
      ...layerAddress(name),
      value: valueIn(data.values, variable) ?? null,
    }));
    const overrides = realmState().stack.flatMap((realm) =>
      held
        .filter((layer) => layer.realm === realm.name)
        .map((layer) => ({ ...layer, weight: realm.weight, active: canOverride(realm, variable) })),
    );
    return browse(
      overrides,
      { ...query, size: 25 },
      {
        texts: ({ realm, key, value }) => [`${realm}/${key}`, JSON.stringify(value)],
        describe: (override) => override,
      },
    );
  },
});
