import type { Actor } from '@/lib/access/actor';
import { saveConfig, type Saved, type SaveInput } from '@/lib/config/save-config';
import { snapshot } from '@/lib/config/snapshot';
import { transaction } from '@/lib/platform/transaction';
import { builtInRealms, realmKind } from './kinds/realm';
import type { RealmDocument } from './schemas';

/** Only a new realm weighs 10: one saved without a weight keeps its own, and a built-in its union. */
export function saveRealm(actor: Actor, input: SaveInput): Promise<Saved<RealmDocument>> {
  return transaction(() => {
    const { name, data } = input;
    const isObject = typeof data === 'object' && data !== null && !Array.isArray(data);
    const weight = snapshot(realmKind).get(name)?.data.weight;
    const kept = { weight, union: builtInRealms.get(name)?.union };
    return saveConfig(realmKind, actor, { ...input, data: isObject ? { ...kept, ...data } : data });
  });
}
