import { requirePermission, type Actor } from '@/lib/access/actor';
import { nameTaken, requireFresh } from '@/lib/access/stale-edit';
import { parse } from '@/lib/platform/parse';
import { transaction } from '@/lib/platform/transaction';
import { applyChange } from './apply-change';
import type { ConfigChange, ConfigEntry, ConfigKind } from './kind';
import { getConfig, requireChangeConfig } from './read-config';
import { parseName } from './registry';
import { snapshot } from './snapshot';

export interface SaveInput {
  name: string;
  data: unknown;
  /** The version that the edit started from; null if it must be new; absent to overwrite. */
  version?: number | null;
}

export interface Saved<Doc> {
  status: 'created' | 'updated' | 'unchanged';
  entry: ConfigEntry<Doc>;
}

export async function saveConfig<Doc>(
  kind: ConfigKind<Doc>,
  actor: Actor,
  input: SaveInput,
  { isByField }: Pick<ConfigChange<Doc>, 'isByField'> = {},
): Promise<Saved<Doc>> {
  requirePermission(actor, kind.managePermission);
  const name = parseName(kind, input.name);
  return transaction(async () => {
    requireChangeConfig(kind, actor, name);
    const after = parse(kind.schema, input.data);
    const current = snapshot(kind).get(name);
    if (input.version === null && current)
      throw nameTaken(`Another ${kind.noun} is named "${name}".`);
    requireFresh(`this ${kind.noun}`, input.version ?? undefined, current?.version);
    if (current && JSON.stringify(current.data) === JSON.stringify(after)) {
      return { status: 'unchanged', entry: current };
    }
    const status = current ? 'updated' : 'created';
    const before = current?.data ?? null;
    await applyChange(kind, status, { actor, name, before, after, isByField });
    return { status, entry: getConfig(kind, actor, name) };
  });
}
