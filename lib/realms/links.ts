import { layerAddress } from './keys';

export const variableHref = (name: string): string => `/admin/variables/${name}`;
export const realmHref = (name: string): string => `/admin/realms/${name}`;
export const siteHref = (name: string): string => `/admin/sites/${name}`;

/** A site's own layers are edited on the site's page, and every other layer on its realm's. */
export function layerHref(name: string): string {
  const { realm, key } = layerAddress(name);
  if (realm !== 'site' && realm !== 'site_language') return `${realmHref(realm)}/keys/${key}`;
  const [site = '', language] = key.split(':');
  return siteHref(site) + (language ? `?language=${language}` : '');
}
