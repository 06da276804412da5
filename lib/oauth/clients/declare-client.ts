import { z } from 'zod';
import { declareDefault, defaultsOf } from '@/lib/config/registry';
import {
  noSite,
  withOverride,
  type OAuthClient,
  type SiteOverride,
} from '@/lib/oauth/client-schema';
import { secretNames, secretsShape } from '@/lib/oauth/protocol/settings';
import { BacklotError, messageOf } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { requireNoExposedSecret } from './exposed-secret';
import { clientKind, overrideKind, overrideName } from './kinds';
import { splitSecrets } from './save-client';
import { bind } from './secret-binding';
import { declareSecrets } from './secrets';

const withSecrets = z.looseObject(secretsShape);
const declaration = withSecrets.extend({ sites: z.record(z.string(), withSecrets).default({}) });

function namingOrigin<Result>(name: string, origin: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    const detail = `The ${clientKind.noun} "${name}" declared by ${origin}: ${messageOf(error)}`;
    throw new BacklotError('invalid', 'bad_default', detail);
  }
}

/**
 * Declares a default client with its secrets and its `sites`. A secret whose environment variable
 * is not set does not stop the start; the client shows that it needs one.
 */
export function declareClient(name: string, input: unknown, origin: string): void {
  const { sites, ...given } = namingOrigin(name, origin, () => parse(declaration, input));
  declareDefault(clientKind, name, splitSecrets(given).data, origin);
  const client = defaultsOf(clientKind).get(name)?.data as OAuthClient;
  const shared = splitSecrets(given, client.clientAuth).secrets;
  namingOrigin(name, origin, () => requireNoExposedSecret(client, shared));
  declareSecrets(name, noSite, bind(shared, client));

  for (const [site, givenOverride] of Object.entries(sites)) {
    const { data, secrets } = splitSecrets(givenOverride, client.clientAuth);
    declareDefault(overrideKind, overrideName(name, site), data, origin);
    const override = defaultsOf(overrideKind).get(overrideName(name, site))?.data as SiteOverride;
    // Whoever wrote this site's ID or placeholders holds the shared secrets, so may use them there.
    if (override.clientId || override.placeholders) {
      for (const key of secretNames) secrets[key] ??= shared[key];
    }
    const settings = withOverride(client, override);
    namingOrigin(name, origin, () => requireNoExposedSecret(settings, secrets));
    declareSecrets(name, site, bind(secrets, settings, override.clientId));
  }
}
