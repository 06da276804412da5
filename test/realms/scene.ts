import { saveConfig } from '@/lib/config/save-config';
import { layerAddress } from '@/lib/realms/keys';
import { siteKind } from '@/lib/realms/kinds/site';
import { variableKind } from '@/lib/realms/kinds/variable';
import { saveRealm } from '@/lib/realms/save-realm';
import { saveLayer } from '@/lib/realms/write-layers';
import { admin } from '@/test/support/instance';

export function putVariable(name, type, value, more = {}) {
  const data = { label: name, type, default: value, ...more };
  return saveConfig(variableKind, admin, { name, data });
}

export function putSite(name, more = {}) {
  return saveConfig(siteKind, admin, { name, data: { label: name, hosts: [], ...more } });
}

export function putRealm(name, more = {}) {
  return saveRealm(admin, { name, data: { label: name, ...more } });
}

/** `name` is `realm/key`. */
export function putLayer(name, values, actor = admin) {
  return saveLayer(actor, { ...layerAddress(name), values });
}
