import { noSite } from '@/lib/oauth/client-schema';
import { neededSecrets } from '@/lib/oauth/protocol/settings';
import { secretNouns } from './converse';
import { settingsOf, splitOverrideName } from './kinds';
import { findSecrets } from './secrets';

/**
 * The secrets that an imported client, or override named `client/site`, has to be given. An export
 * does not say whether an override had any, so a new one that uses the shared secret is named too.
 */
export async function secretWarnings(name: string, isNew: boolean): Promise<string[]> {
  const { client, site } = splitOverrideName(name);
  const settings = settingsOf(client, site);
  if (!settings) return [];
  const { states } = await findSecrets(client, site, settings);
  const place = site === noSite ? "the client's page" : "the client's Sites tab";
  const isSharedId = site !== noSite && settings.clientId === settingsOf(client, noSite)?.clientId;
  return neededSecrets(settings).flatMap((secret) => {
    const [noun, state] = [secretNouns[secret], states[secret]];
    const inherits = isSharedId || (site !== noSite && secret === 'password');
    if (state === 'inherited' || (state === 'missing' && inherits)) {
      const advice = `If the site "${site}" had its own, type it on ${place}.`;
      return isNew ? `It uses the shared ${noun}. ${advice}` : [];
    }
    return state === 'set' ? [] : `It needs its ${noun}. Type it on ${place}.`;
  });
}
