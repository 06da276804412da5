import { openConversation, type Conversation } from '@/lib/oauth/protocol/conversation';
import { placeholderProblem } from '@/lib/oauth/protocol/endpoints';
import { OAuthFailure } from '@/lib/oauth/protocol/failure';
import { neededSecrets, type SecretName } from '@/lib/oauth/protocol/settings';
import type { Exchange } from '@/lib/oauth/protocol/transport';
import { findSecrets, type FoundSecrets } from './secrets';
import type { Target } from './target';

export const secretNouns: Record<SecretName, string> = {
  clientSecret: 'client secret',
  password: 'password',
  privateKey: 'private key',
};

/** What an administrator has to supply before any request can be sent, if anything. */
export function setupProblem({ settings }: Target, { states }: FoundSecrets): string | undefined {
  const unfilled = placeholderProblem(settings);
  if (unfilled) return unfilled;
  for (const name of neededSecrets(settings)) {
    if (states[name] === 'missing') return `The ${secretNouns[name]} has not been entered.`;
    if (states[name] === 'stale') {
      return `The endpoints have changed, so the ${secretNouns[name]} has to be typed again.`;
    }
  }
  return undefined;
}

/** Opens a conversation with the target's server, and notes its exchanges in `exchanges`. */
export async function converse(target: Target, exchanges: Exchange[] = []): Promise<Conversation> {
  const secrets = await findSecrets(target.client, target.site, target.settings);
  const problem = setupProblem(target, secrets);
  if (problem) throw new OAuthFailure('misconfigured', problem);
  const onExchange = (exchange: Exchange): void => void exchanges.push(exchange);
  return openConversation({ ...target.settings, ...secrets.values }, { onExchange });
}
