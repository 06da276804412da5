import { z } from 'zod';
import { can } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import type { ConfigEntry } from '@/lib/config/kind';
import { getConfig } from '@/lib/config/read-config';
import { saveConfig } from '@/lib/config/save-config';
import { withoutUnusedScript } from '@/lib/images/text/script/script-guard';
import { label, line, machineName } from '@/lib/platform/schemas';
import { styleKind } from './style-kind';
import type { Style } from './style-schema';

/** The copy is a new style, so it passes every check that writing its effects by hand would. */
export const duplicateStyle = guarded({
  permission: 'styles.manage',
  input: z.strictObject({ from: line(200), name: machineName, label }),
  async run(actor, { from, name, label }): Promise<ConfigEntry<Style>> {
    const original = getConfig(styleKind, actor, from).data;
    const effects = can(actor, 'styles.dynamic_text')
      ? original.effects
      : original.effects.map(withoutUnusedScript);
    const data = { ...original, label, effects };
    return (await saveConfig(styleKind, actor, { name, data, version: null })).entry;
  },
});
