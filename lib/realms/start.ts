import { registerKind } from '@/lib/config/registry';
import { layerKind } from './kinds/layer';
import { realmKind } from './kinds/realm';
import { siteKind } from './kinds/site';
import { variableKind } from './kinds/variable';

export async function startRealms(): Promise<void> {
  registerKind(variableKind);
  registerKind(realmKind);
  registerKind(siteKind);
  registerKind(layerKind);
}
