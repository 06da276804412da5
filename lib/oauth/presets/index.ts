import { businessPresets } from './business-providers';
import { identityPresets } from './identity-providers';
import type { Preset } from './preset';
import { socialPresets } from './social-providers';

export { untriedNotice, type Preset } from './preset';

export const presets: Preset[] = [...identityPresets, ...socialPresets, ...businessPresets].sort(
  (a, b) => a.label.localeCompare(b.label, 'en'),
);

export function findPreset(name: string | undefined): Preset | undefined {
  return presets.find((preset) => preset.name === name);
}
