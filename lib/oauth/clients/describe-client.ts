import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { canChangeConfig, getConfig } from '@/lib/config/read-config';
import type { ConfigEntry } from '@/lib/config/kind';
import {
  noSite,
  withOverride,
  type OAuthClient,
  type SiteOverride,
} from '@/lib/oauth/client-schema';
import { getHealth, type Health } from '@/lib/oauth/health';
import { clientKind, overrideKind, overridesOf, splitOverrideName } from './kinds';
import { findSecrets, type SecretStates } from './secrets';
import { targetFor } from './target';

export interface ClientDescription {
  entry: ConfigEntry<OAuthClient>;
  /** With the site's override. */
  settings: OAuthClient;
  health: Health;
  /** Whether each secret is there, and never what it is. */
  secrets: SecretStates;
  canChange: boolean;
}

export interface OverrideDescription {
  site: string;
  entry: ConfigEntry<SiteOverride>;
  secrets: SecretStates;
}

const input = z.strictObject({ client: z.string(), site: z.string().optional() });

/** What the pages of one client show. `site` narrows its health to that site's connections. */
export const describeClient = guarded({
  permission: 'oauth.manage',
  input,
  async run(actor, { client, site }): Promise<ClientDescription> {
    const entry = getConfig(clientKind, actor, client);
    return {
      entry,
      settings: site ? targetFor(actor, { client, site }).settings : entry.data,
      health: await getHealth(actor, { client, site }),
      secrets: (await findSecrets(client, noSite, entry.data)).states,
      canChange: canChangeConfig(clientKind, actor, client),
    };
  },
});

export const describeOverrides = guarded({
  permission: 'oauth.manage',
  input: input.omit({ site: true }),
  run(actor, { client }): Promise<OverrideDescription[]> {
    const shared = getConfig(clientKind, actor, client).data;
    const own = overridesOf(client).filter(({ name }) =>
      canChangeConfig(overrideKind, actor, name),
    );
    return Promise.all(
      own.map(async (entry) => {
        const { site } = splitOverrideName(entry.name);
        const { states } = await findSecrets(client, site, withOverride(shared, entry.data));
        return { site, entry, secrets: states };
      }),
    );
  },
});
