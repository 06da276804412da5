import { siteDirectory } from '@/lib/access/grants';
import { startAccess } from '@/lib/access/start';
import { startBundles } from '@/lib/bundles/start';
import { requireKind } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';
import { startConfig } from '@/lib/config/start';
import { loadStoredRows } from '@/lib/config/stored-rows';
import { startImages } from '@/lib/images/start';
import { startMedia } from '@/lib/media/start';
import { reviewStoredOauth, startOauth } from '@/lib/oauth/start';
import { startPlatform } from '@/lib/platform/start';
import { startRealms } from '@/lib/realms/start';
import { startTransfer } from '@/lib/transfer/start';

export { stopPlatform as shutDown } from '@/lib/platform/start';

/** Makes every use case ready to call: for the server, for a command, or for a test. */
export async function boot(options: { isCommand?: boolean } = {}): Promise<void> {
  await startPlatform(options);
  await loadStoredRows();
  await startAccess();
  startConfig();
  await startRealms();
  siteDirectory().has = (name) => snapshot(requireKind('site')).has(name);
  await startMedia();
  await startImages();
  await startBundles();
  await startOauth();
  // The config file builds on all the others.
  await startTransfer();
  await reviewStoredOauth();
}
