import type { Actor } from '@/lib/access/actor';
import { deleteConfig } from '@/lib/config/delete-config';
import { getConfig } from '@/lib/config/read-config';
import { defaultsOf } from '@/lib/config/registry';
import { saveConfig, type Saved, type SaveInput } from '@/lib/config/save-config';
import { snapshot } from '@/lib/config/snapshot';
import { bundleKind } from './bundle-kind';
import { bundleSchema, type Bundle } from './bundle-schema';

/** The bundle as code declares it, whatever has been saved over it. */
export function declaredBundle(name: string): Bundle | undefined {
  return defaultsOf(bundleKind).get(name)?.data as Bundle | undefined;
}

/** Undoing a bundle's last override reverts it, so that it follows later changes to its default. */
export async function saveBundle(actor: Actor, input: SaveInput): Promise<Saved<Bundle>> {
  const { name, data, version } = input;
  const isDefaultAgain =
    snapshot(bundleKind).get(name)?.state === 'overridden' &&
    JSON.stringify(bundleSchema.safeParse(data).data) === JSON.stringify(declaredBundle(name));
  if (!isDefaultAgain || version === null) return saveConfig(bundleKind, actor, input);
  await deleteConfig(bundleKind, actor, { name, version });
  return { status: 'updated', entry: getConfig(bundleKind, actor, name) };
}
