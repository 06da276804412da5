import type { z } from 'zod';
import type { Bundle } from '@/lib/bundles/bundle-schema';
import type { DisplayStyle } from '@/lib/bundles/display/display-style';
import type { ResponsiveSetInput } from '@/lib/bundles/responsive-set-schema';
import type { Effect } from '@/lib/images/effects/effect';
import type { Style } from '@/lib/images/styles/style-schema';
import type { TextEffect } from '@/lib/images/text/text-effects/text-effect';
import type { Source } from '@/lib/media/remote/source-schema';
import type { StreamWrapper } from '@/lib/media/wrappers/stream-wrapper';
import type { OAuthClientInput } from '@/lib/oauth/client-schema';
import type { TokenRequest } from '@/lib/oauth/protocol/token-requests';
import type { LayerDocument, RealmDocument, siteSchema, Variable } from '@/lib/realms/schemas';

export { z } from 'zod';
export { defineEffect } from '@/lib/images/effects/effect';
export type { DisplayInput } from '@/lib/bundles/display/display-style';
export type { EffectPlan, Step } from '@/lib/images/effects/effect';
export type { FieldHint } from '@/lib/images/effects/field-hint';
export type { Operation } from '@/lib/images/operation';
export type { DisplayStyle, Effect, StreamWrapper, TextEffect, TokenRequest };

type ByName<Doc> = Record<string, Doc>;

export interface BacklotConfig {
  /** Names this part of the configuration in errors. */
  name?: string;
  /** Further parts, such as those that packages export. They are applied first. */
  include?: BacklotConfig[];

  /** From `theme://` or `module://shop` to a folder, relative to the config file. */
  folders?: Record<string, string>;
  effects?: Effect[];
  textEffects?: TextEffect[];
  streamWrappers?: StreamWrapper[];
  displayStyles?: DisplayStyle[];
  tokenRequests?: TokenRequest[];

  variables?: ByName<Variable>;
  realms?: ByName<Pick<RealmDocument, 'label'> & Partial<RealmDocument>>;
  sites?: ByName<z.output<typeof siteSchema>>;
  /** By `realm/key`, as in `site_language/blog:es`. */
  layers?: ByName<LayerDocument>;
  sources?: ByName<Source>;
  styles?: ByName<Style>;
  responsiveSets?: ByName<ResponsiveSetInput>;
  bundles?: ByName<Bundle>;
  oauthClients?: ByName<OAuthClientInput>;
}

/** Types the default export of `backlot.config.ts`. */
export function defineConfig(config: BacklotConfig): BacklotConfig {
  return config;
}
