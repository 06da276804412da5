import type { Actor } from '@/lib/access/actor';
import { deleteConfig } from '@/lib/config/delete-config';
import { saveConfig } from '@/lib/config/save-config';
import { styleKind } from '@/lib/images/styles/style-kind';
import { variableKind } from '@/lib/realms/kinds/variable';
import { changeLayer } from '@/lib/realms/write-layers';

/** Leaves mistakes at the top of the audit log, for a visitor to undo. Gives the hint that says so. */
export async function seedChanges(actor: Actor): Promise<string> {
  const save = (effects: object[]): Promise<unknown> =>
    saveConfig(styleKind, actor, { name: 'archive', data: { label: 'Archive', effects } });
  await save([{ type: 'scale', width: 480 }]);
  await save([{ type: 'scale', width: 480 }, { type: 'desaturate' }]);
  await save([{ type: 'scale', width: 640 }, { type: 'desaturate' }]);

  const name = 'opening_hours';
  const data = { label: 'Opening hours', type: 'string', default: 'Weekdays 9 to 5' };
  await saveConfig(variableKind, actor, { name, data });
  await changeLayer(actor, { realm: 'site', key: 'shop', set: { [name]: 'Every day 8 to 8' } });
  await changeLayer(actor, { realm: 'site', key: 'blog', set: { [name]: 'Always open' } });
  await deleteConfig(variableKind, actor, { name });
  return 'In the audit log, undo the deletion of Opening hours, or only "Added Desaturate after Scale".';
}
