import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { requireChangeConfig } from '@/lib/config/read-config';
import type { OAuthClient } from '@/lib/oauth/client-schema';
import { timeoutMsOf } from '@/lib/oauth/protocol/conversation';
import { discover, withDiscovered, type Discovered } from '@/lib/oauth/protocol/discovery';
import { endpointFields, missingEndpoints, placeholdersIn } from '@/lib/oauth/protocol/endpoints';
import { isOAuthFailure } from '@/lib/oauth/protocol/failure';
import type { Channel } from '@/lib/oauth/protocol/transport';
import { invalid } from '@/lib/platform/errors';
import { line } from '@/lib/platform/schemas';
import { clientKind } from './kinds';

/** Rethrows a failure as the complaint of one field. */
export function blame(path: string): (error: unknown) => never {
  return (error) => {
    throw isOAuthFailure(error) ? invalid(path, error.message) : error;
  };
}

function channelFor(options: Pick<OAuthClient, 'timeoutSeconds'>): Channel {
  return { signal: AbortSignal.timeout(timeoutMsOf(options)), secrets: [] };
}

function discoverFor(
  issuer: string,
  options: Pick<OAuthClient, 'allowHttp' | 'timeoutSeconds'>,
): Promise<Discovered> {
  return discover(issuer, options.allowHttp, channelFor(options)).catch(blame('issuer'));
}

export const discoverEndpoints = guarded({
  permission: 'oauth.manage',
  input: z.strictObject({
    name: z.string(),
    issuer: line(2000).min(1),
    allowHttp: z.boolean().optional(),
  }),
  run(actor, { name, issuer, allowHttp }) {
    requireChangeConfig(clientKind, actor, name);
    return discoverFor(issuer, { allowHttp });
  },
});

/** With another issuer, the endpoints that were left as they were are discovered anew. */
async function followingIssuer(client: OAuthClient, stored?: OAuthClient): Promise<OAuthClient> {
  const { issuer, tokenEndpoint } = client;
  if (!issuer || !stored?.issuer || issuer === stored.issuer) return client;
  if (!tokenEndpoint || tokenEndpoint !== stored.tokenEndpoint) return client;
  if (placeholdersIn({ issuer, tokenEndpoint }).length > 0) return client;
  const found = await discover(issuer, client.allowHttp, channelFor(client)).catch(
    (error: unknown) => {
      // Some issuers publish nothing and are only there for `iss`. The impact warns of that case.
      return isOAuthFailure(error) && error.kind === 'unreadable'
        ? undefined
        : blame('issuer')(error);
    },
  );
  if (!found?.tokenEndpoint) return client;
  const untouched = ([...endpointFields, 'requireIss'] as const).filter(
    (field) => client[field] === stored[field],
  );
  const blank = Object.fromEntries(untouched.map((field) => [field, undefined]));
  return withDiscovered({ ...client, ...blank }, found);
}

/** Fills in what the issuer publishes. `stored` is the client before this save. */
export async function withEndpoints(
  typed: OAuthClient,
  stored?: OAuthClient,
): Promise<OAuthClient> {
  const client = await followingIssuer(typed, stored);
  const { issuer } = client;
  // An issuer that differs by site is discovered at each use instead.
  if (!issuer || missingEndpoints(client).length === 0 || placeholdersIn({ issuer }).length > 0) {
    return client;
  }
  const filled = withDiscovered(client, await discoverFor(issuer, client));
  const [missing] = missingEndpoints(filled);
  if (missing) throw invalid(missing, 'The issuer does not publish this endpoint.');
  return filled;
}
