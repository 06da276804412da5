import { setTimeout as sleep } from 'node:timers/promises';
import { renderUnlessStored } from '@/lib/images/derivatives/obtain';
import { planDerivative } from '@/lib/images/derivatives/plan-derivative';
import { currentBrowsers, encodingFor } from '@/lib/images/output-format';
import type { MediaFile } from '@/lib/media/media-file';
import { isBacklotError } from '@/lib/platform/errors';
import { listSites, type RealmContext } from '@/lib/realms/context';

/** With more sites than this, a shared file in each site's watermark would flood the cache. */
const maxSites = 20;

function likelyContexts(site: string | null): RealmContext[] {
  if (site !== null) return [{ site }];
  const sites = listSites();
  return [{}, ...(sites.length > maxSites ? [] : sites.map(({ name }) => ({ site: name })))];
}

async function renderIn(style: string, uri: string, context: RealmContext, stop: AbortSignal) {
  const derivative = await planDerivative({ style, subject: { uri }, context });
  while (!stop.aborted) {
    try {
      return await renderUnlessStored(derivative, encodingFor(derivative.plan, currentBrowsers));
    } catch (error) {
      if (!isBacklotError(error, 'queue_full')) throw error;
      await sleep(500);
    }
  }
}

/**
 * Renders what visitors are likely to ask of a file in a style. False when the style fails in every
 * context: one whose logo only sites set fails without a site, and is sound. An outage is thrown.
 */
export async function renderFileAhead(
  style: string,
  { uri, site }: Pick<MediaFile, 'uri' | 'site'>,
  stop: AbortSignal,
): Promise<boolean> {
  let isRendered = false;
  for (const context of likelyContexts(site)) {
    try {
      await renderIn(style, uri, context, stop);
      isRendered = true;
    } catch (error) {
      if (!isBacklotError(error) || error.kind === 'unavailable') throw error;
    }
  }
  return isRendered;
}
