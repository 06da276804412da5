import { registerKind } from '@/lib/config/registry';
import { bundleKind } from './bundle-kind';
import { fileDisplayStyles } from './display/file-styles';
import { imageDisplayStyles } from './display/image-styles';
import { playerDisplayStyles } from './display/player-styles';
import { providerVideoDisplayStyles } from './display/provider-video-styles';
import { registerDisplayStyle } from './display/registry';
import { mountBundleSamples } from './preview/samples';
import { responsiveSetKind } from './responsive-set-kind';

export function startBundles(): void {
  [imageDisplayStyles, providerVideoDisplayStyles, playerDisplayStyles, fileDisplayStyles]
    .flat()
    .forEach(registerDisplayStyle);
  mountBundleSamples();
  registerKind(responsiveSetKind);
  registerKind(bundleKind);
}
