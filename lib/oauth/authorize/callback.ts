import { systemActor } from '@/lib/access/actor';
import { converse } from '@/lib/oauth/clients/converse';
import { findTarget, testConnection, type Target } from '@/lib/oauth/clients/target';
import { auditConnection } from '@/lib/oauth/connections/activity';
import { failureHappening, obtained, storeOutcome, toError } from '@/lib/oauth/connections/outcome';
import { finishAuthorization, issuerProblem } from '@/lib/oauth/protocol/authorization-code';
import { filledEndpoints } from '@/lib/oauth/protocol/endpoints';
import { isOAuthFailure, OAuthFailure } from '@/lib/oauth/protocol/failure';
import { redactFields } from '@/lib/oauth/protocol/redact';
import type { Exchange } from '@/lib/oauth/protocol/transport';
import { transaction } from '@/lib/platform/transaction';
import { takeAttempt, type Attempt, type Step } from './attempt';
import { takeForward, type Forward } from './forwards';
import { refusedAttempt, targetOfLink } from './link';
import { isListed, withParams } from './return-uri';

export interface Callback {
  /** The client in the path; absent at the shared address. */
  client?: string;
  params: URLSearchParams;
  browser: string;
}

/** Against mix-up attacks (RFC 9700, section 4.4.2): the path, and `iss`, name the true sender. */
function requireSender(target: Target, callback: Callback, requireIss?: boolean): void {
  if (callback.client !== undefined && callback.client !== target.client) {
    throw refusedAttempt('wrong_client', "This reply came to another client's address.");
  }
  const settings = { ...target.settings, ...filledEndpoints(target.settings), requireIss };
  const problem = issuerProblem(settings, callback.params);
  if (problem) throw refusedAttempt('wrong_issuer', problem);
}

function passOn(forward: Forward, callback: Callback): Step {
  const target = findTarget(forward);
  if (!target || !isListed(target.settings, forward.uri)) {
    throw refusedAttempt('client_changed', 'The OAuth2 client no longer allows this address.');
  }
  // Whether `iss` may be missing is for the client that gets the reply to decide.
  requireSender(target, callback);
  return {
    redirect: withParams(forward.uri, [...Object.entries(forward.params), ...callback.params]),
  };
}

/** A server's reply to the shared address proves nothing for a client that has its own. */
function requireOwnAddress(target: Target, { authorization }: Attempt, callback: Callback): void {
  const own = new URL(authorization.redirectUri).pathname === `/oauth2/authorized/${target.client}`;
  if (own && callback.client === undefined) {
    throw refusedAttempt('wrong_client', "This reply did not come to the client's own address.");
  }
}

/** The code is for the server alone, but the rest shows what a test's callback brought. */
function describeCallback({ authorization }: Attempt, { params }: Callback): Exchange {
  const url = new URL(authorization.url);
  const hide = (fields: URLSearchParams): string =>
    JSON.stringify(redactFields(Object.fromEntries(fields), [authorization.state]), null, 2);
  return {
    ...{ method: 'GET', url: url.origin + url.pathname, headers: {} },
    ...{ requestBody: hide(url.searchParams), status: 302, replyBody: hide(params) },
  };
}

async function finish(attempt: Attempt, callback: Callback): Promise<Step> {
  const { returnTo } = attempt.link;
  const target = targetOfLink(attempt.link);
  requireOwnAddress(target, attempt, callback);
  requireSender(target, callback, target.settings.requireIss);
  const exchanges = [describeCallback(attempt, callback)];
  try {
    const conversation = await converse(target, exchanges);
    const token = await finishAuthorization(conversation, attempt.authorization, callback.params);
    await transaction(async () => {
      const outcome = obtained(token, 'connected', 'A person authorized the connection.');
      if (!(await storeOutcome(target, outcome, { exchanges }))) {
        throw new OAuthFailure('misconfigured', 'The client has been changed in the meantime.');
      }
      if (target.connection === testConnection) return;
      await auditConnection(systemActor('OAuth2 callback'), 'connected', target);
    });
  } catch (failure) {
    if (!isOAuthFailure(failure)) throw failure;
    await storeOutcome(target, { happening: failureHappening(failure) }, { exchanges });
    const error = failure.error ?? toError(failure).code;
    if (!returnTo) throw refusedAttempt('authorization_failed', failure.message);
    const reason = { error, error_description: failure.message };
    return { redirect: withParams(returnTo, Object.entries(reason)) };
  }
  if (returnTo) return { redirect: returnTo };
  return { title: `Connected to ${target.settings.label}`, text: 'You can close this page.' };
}

/** Handles a person's return from an authorization server. */
export async function handleCallback(callback: Callback): Promise<Step> {
  const state = callback.params.get('state') ?? '';
  const attempt = await takeAttempt(state, callback.browser);
  if (attempt) return finish(attempt, callback);
  const forward = await takeForward(state);
  if (forward) return passOn(forward, callback);
  throw refusedAttempt('invalid_state', 'This authorization is unknown, used or expired.');
}
