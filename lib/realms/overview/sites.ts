import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { getConfig, listConfig } from '@/lib/config/read-config';
import { declaredLanguages } from '@/lib/realms/context-choices';
import { layerAddress, layerName } from '@/lib/realms/keys';
import { siteKind } from '@/lib/realms/kinds/site';
import { readsDefinitions, readsValues, viewOf } from '@/lib/realms/read-layers';
import type { Named, Site } from '@/lib/realms/schemas';
import { layersOfSite, type StoredLayer } from '@/lib/realms/stored-layers';
import { browse, browseQuery, type Browsed } from './browse';

export interface SiteRow extends Named<Site> {
  /** In its own layer and in every union. */
  overrides: number;
}

const sizeOf = ({ data }: StoredLayer): number => Object.keys(data.values).length;

export const browseSites = guarded({
  permission: readsDefinitions,
  input: browseQuery,
  run: (actor, query): Browsed<SiteRow> =>
    browse(
      listConfig(siteKind, actor),
      { ...query, size: 50 },
      {
        texts: ({ name, data }) => [name, data.label, ...data.hosts],
        describe: ({ name, data }) => ({
          name,
          ...data,
          languages: declaredLanguages(data),
          overrides: layersOfSite(name).reduce((sum, layer) => sum + sizeOf(layer), 0),
        }),
      },
    ),
});

export interface SiteLayers {
  /** How many overrides hold in every language. */
  own: number;
  /** Those that the site declares, then any other that it has overrides in. */
  languages: { tag: string; overrides: number }[];
  /** Its keys in unions other than `site_language`. */
  others: { name: string; overrides: number }[];
}

/** The layers that a site's settings form can switch between. */
export const getSiteLayers = guarded({
  permission: readsValues,
  input: z.object({ site: z.string().max(64) }),
  run(actor, { site }): SiteLayers {
    const { data } = getConfig(siteKind, actor, site);
    const stored = layersOfSite(site).map((layer) => ({ ...layerAddress(layer.name), layer }));
    const translated = stored
      .filter(({ realm, layer }) => realm === 'site_language' && sizeOf(layer) > 0)
      .map(({ key }) => key.slice(site.length + 1));
    const count = (realm: string, key: string): number =>
      Object.keys(viewOf(layerName({ realm, key })).values).length;
    return {
      own: count('site', site),
      languages: [...new Set([...declaredLanguages(data), ...translated])].map((tag) => ({
        tag,
        overrides: count('site_language', `${site}:${tag}`),
      })),
      others: stored
        .filter(({ realm }) => realm !== 'site' && realm !== 'site_language')
        .map(({ layer }) => ({ name: layer.name, overrides: sizeOf(layer) })),
    };
  },
});
