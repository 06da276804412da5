import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { layerName } from '@/lib/realms/keys';
import { settingsOf, type LayerSettings } from '@/lib/realms/layer-settings';
import { readsValues } from '@/lib/realms/read-layers';
import { realmState, siteOfLayer } from '@/lib/realms/state';
import { browse, browseQuery, type Browsed } from './browse';
import { keyLabel, offeredKeys } from './realms';

/** One page of a realm's keys, each with every variable as that key sees it. */
export const getMatrix = guarded({
  permission: readsValues,
  input: browseQuery.extend({
    realm: z.string().max(64),
    /** Leaves out the keys of other sites. */
    site: z.string().nullish(),
  }),
  run(actor, { realm, site, ...query }): Browsed<LayerSettings> {
    const state = realmState();
    const keys = offeredKeys(actor, realm).filter((key) => {
      const owner = siteOfLayer(layerName({ realm, key }), state);
      // The config file may have dropped a site and left its keys behind.
      return owner === null || (site ? owner === site : state.sites.has(owner));
    });
    return browse(
      keys,
      { ...query, size: 10 },
      {
        texts: (key) => [key, keyLabel(realm, key)],
        describe: (key) => ({ ...settingsOf(actor, { realm, key }), label: keyLabel(realm, key) }),
      },
    );
  },
});
