import { discover, withDiscovered } from './discovery';
import {
  endpointProblem,
  filledEndpoints,
  missingEndpoints,
  placeholderProblem,
  type EndpointField,
} from './endpoints';
import { OAuthFailure } from './failure';
import { defaultTimeoutSeconds, secretNames, type Secrets, type Settings } from './settings';
import type { TokenRequestFunction } from './token-requests';
import type { Channel, Exchange } from './transport';

/** One piece of work with a server. */
export interface Conversation extends Channel {
  /** With placeholders filled and endpoints discovered. */
  client: Settings & Secrets;
  request?: TokenRequestFunction;
}

export interface ConversationOptions {
  onExchange?: (exchange: Exchange) => void;
  /** Replaces the token request, as a registered extension would. */
  request?: TokenRequestFunction;
}

export function timeoutMsOf({ timeoutSeconds }: Pick<Settings, 'timeoutSeconds'>): number {
  return Math.round((timeoutSeconds ?? defaultTimeoutSeconds) * 1000);
}

export async function openConversation(
  config: Settings & Secrets,
  options: ConversationOptions = {},
): Promise<Conversation> {
  const unfilled = placeholderProblem(config);
  if (unfilled) throw new OAuthFailure('misconfigured', unfilled);
  const channel: Channel = {
    signal: AbortSignal.timeout(timeoutMsOf(config)),
    secrets: secretNames.flatMap((name) => config[name] ?? []),
    onExchange: options.onExchange,
  };
  let client = { ...config, ...filledEndpoints(config) };
  if (client.issuer && missingEndpoints(client).length > 0) {
    client = withDiscovered(client, await discover(client.issuer, client.allowHttp, channel));
  }
  return { ...channel, client, request: options.request };
}

/** The address of an endpoint, once it is known to be fit for credentials. */
export function endpointOf({ client }: Conversation, field: EndpointField): string {
  const address = client[field];
  if (!address) throw new OAuthFailure('misconfigured', `The client has no ${field}.`);
  const problem = endpointProblem(address, client.allowHttp);
  if (problem) throw new OAuthFailure('misconfigured', `The ${field} is wrong. ${problem}`);
  return address;
}
