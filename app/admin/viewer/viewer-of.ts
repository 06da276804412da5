import type { Viewer } from '@/components/shell/viewer';
import { canUseSite, type Actor } from '@/lib/access/actor';
import { getOwnAccount } from '@/lib/access/sign-in';
import { chosenSite } from '@/lib/http/page';
import { settings } from '@/lib/platform/settings';
import { listSites } from '@/lib/realms/context';

export async function viewerOf(actor: Actor): Promise<Viewer> {
  return {
    actor,
    name: (await getOwnAccount(actor)).name,
    sites: listSites()
      .filter(({ name }) => canUseSite(actor, name))
      .map(({ name, label }) => ({ name, label })),
    site: await chosenSite(actor),
    baseUrl: settings().url,
  };
}
