import type { HistoryRules } from '@/lib/config/history/rules';
import { describeValue, showValue } from '@/lib/config/history/wording';
import { layerAddress } from '@/lib/realms/keys';
import type { LayerDocument } from '@/lib/realms/schemas';
import { realmState } from '@/lib/realms/state';

const languageNames = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

function nameOfKey(axis: string | undefined, key: string): string {
  if (axis === 'site') return realmState().sites.get(key)?.label ?? key;
  try {
    return (axis === 'language' && languageNames.of(key)) || key;
  } catch {
    // Backlot takes some tags that `Intl` does not.
    return key;
  }
}

/** "Blog", or "Blog, Spanish" for a key of a union. */
export function layerTitle(name: string, data: LayerDocument | undefined): string {
  const { realm, key } = layerAddress(name);
  const axes = realmState().realms.get(realm)?.axes;
  if (data?.label) return data.label;
  if (!axes) return name;
  const parts = key.split(':').map((part, index) => nameOfKey(axes[index], part));
  return parts.join(', ');
}

const labelOfVariable = (name: string): string => realmState().variables.get(name)?.label ?? name;

export const layerHistory: HistoryRules<LayerDocument> = {
  atomic: /^values\.[^.]+$/,
  blank: { values: {} },
  fieldLabel: ([field, variable]) =>
    field === 'values' && variable ? labelOfVariable(variable) : undefined,
  describeField([field, variable], before, after) {
    if (field !== 'values' || !variable) return undefined;
    const label = labelOfVariable(variable);
    if (before === undefined) return [`${label}, from inherited to ${showValue(after)}`];
    if (after === undefined) return [`${label}, from ${showValue(before)} to inherited`];
    return [describeValue(label, before, after)];
  },
  withoutMissing(data, current) {
    const isGone = (name: string): boolean =>
      !realmState().variables.has(name) && !Object.hasOwn(current?.values ?? {}, name);
    const values = Object.entries(data.values).filter(([name]) => !isGone(name));
    const leftOut = Object.keys(data.values)
      .filter(isGone)
      .map((name) => `The value of "${name}" is left out: that variable is gone.`);
    return { data: { ...data, values: Object.fromEntries(values) }, leftOut };
  },
};
