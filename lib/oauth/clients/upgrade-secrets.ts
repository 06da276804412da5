import { snapshot } from '@/lib/config/snapshot';
import { secretNames } from '@/lib/oauth/protocol/settings';
import { transaction } from '@/lib/platform/transaction';
import { overrideKind, settingsOf, splitOverrideName } from './kinds';
import { wasTypedFor, type BoundSecrets } from './secret-binding';
import { storedSecrets, storeSecrets } from './secrets';

async function withBindings(name: string): Promise<BoundSecrets | undefined> {
  const { client, site } = splitOverrideName(name);
  const settings = settingsOf(client, site);
  // A damaged row must not stop the start.
  const stored = await storedSecrets(name).catch((): BoundSecrets => ({}));
  const clientId = snapshot(overrideKind).get(name)?.data.clientId ?? null;
  const bound = secretNames.flatMap((each) => {
    const secret = stored[each];
    if (!settings || !secret || secret.clientId !== undefined) return [];
    const placeholders = wasTypedFor(secret, settings) ? settings.placeholders : undefined;
    return [[each, { ...secret, clientId, placeholders }] as const];
  });
  return bound.length > 0 ? Object.fromEntries(bound) : undefined;
}

/** Version 0.1 bound a site's secret to its endpoints alone. It is for the ID that the site has now. */
export async function upgradeSecrets(): Promise<void> {
  for (const name of snapshot(overrideKind).keys()) {
    if (!(await withBindings(name))) continue;
    const { client, site } = splitOverrideName(name);
    await transaction(async () => storeSecrets(client, site, (await withBindings(name)) ?? {}));
  }
}
