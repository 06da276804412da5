import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import type { Permission } from '@/lib/access/permissions';
import { canReadConfig } from '@/lib/config/read-config';
import { allKinds } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';
import { formatVersion, sectionOf, toYaml } from './export-format';
import { importers } from './import-config';

const exporters: Permission[] = [...importers, 'media.read', 'variables.read'];

export const exportInput = z.object({ format: z.enum(['yaml', 'json']).default('yaml') });

/** Every document that the actor may read, defaults included. Equal configuration gives equal bytes. */
export const exportConfig = guarded({
  permission: exporters,
  input: exportInput,
  run(actor, { format }): string {
    const sections = allKinds().flatMap((kind) => {
      const documents = [...snapshot(kind).values()]
        .filter(({ name }) => canReadConfig(kind, actor, name))
        .map(({ name, data }) => [name, data] as const);
      return documents.length > 0 ? [[sectionOf(kind), Object.fromEntries(documents)]] : [];
    });
    const whole: unknown = Object.fromEntries([['backlot', formatVersion], ...sections]);
    return format === 'json' ? `${JSON.stringify(whole, null, 2)}\n` : toYaml(whole);
  },
});
