import { timeoutMsOf, type Conversation } from './conversation';
import { isOAuthFailure, OAuthFailure } from './failure';
import { requestToken, scopeParam } from './requests';
import { isInteractive } from './settings';
import type { Token } from './token-reply';

/** Runs a flow that needs no person (RFC 6749, sections 4.3 and 4.4). */
async function obtainToken(conversation: Conversation): Promise<Token> {
  const { flow, username, password } = conversation.client;
  const scope = scopeParam(conversation);
  if (flow === 'client-credentials') {
    return requestToken(conversation, { grant_type: 'client_credentials', ...scope });
  }
  if (isInteractive(flow)) {
    throw new OAuthFailure('misconfigured', `In the ${flow} flow a person has to authorize first.`);
  }
  if (!username || !password) {
    throw new OAuthFailure('misconfigured', 'The client has no user name or no password.');
  }
  return requestToken(conversation, { grant_type: 'password', username, password, ...scope });
}

async function startOver(conversation: Conversation, refresh: OAuthFailure): Promise<Token> {
  // The refresh may have used up the time-out.
  const signal = AbortSignal.timeout(timeoutMsOf(conversation.client));
  try {
    return await obtainToken({ ...conversation, signal });
  } catch (error) {
    if (!isOAuthFailure(error) || refresh.kind !== 'outage') throw error;
    // It stays an outage, because nothing has been said against the refresh token.
    const then = error.message === refresh.message ? '' : ` On starting over: ${error.message}`;
    const waits = [refresh, error].map(({ retryAfterSeconds = 0 }) => retryAfterSeconds);
    const facts = { ...refresh, retryAfterSeconds: Math.max(...waits) || undefined };
    throw new OAuthFailure('outage', refresh.message + then, facts);
  }
}

/**
 * The successor of a token: by refresh where there is a refresh token, and from the start where
 * there is none or the refresh fails. An interactive flow cannot start over, so its failure is thrown.
 */
export async function renewToken(conversation: Conversation, previous?: Token): Promise<Token> {
  if (!previous?.refreshToken) return obtainToken(conversation);
  try {
    const grant = { grant_type: 'refresh_token', refresh_token: previous.refreshToken };
    return await requestToken(conversation, grant, previous);
  } catch (error) {
    if (!isOAuthFailure(error) || isInteractive(conversation.client.flow)) throw error;
    return startOver(conversation, error);
  }
}
