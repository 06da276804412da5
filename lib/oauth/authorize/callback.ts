import { systemActor } from '@/lib/access/actor';
import { converse } from '@/lib/oauth/clients/converse';
import { testConnection } from '@/lib/oauth/client-schema';
import { findTarget, type Target } from '@/lib/oauth/clients/target';
import { auditConnection } from '@/lib/oauth/connections/activity';
import { readConnection } from '@/lib/oauth/connections/connection';
import { failureHappening, obtained, storeOutcome, toError } from '@/lib/oauth/connections/outcome';
import { saveGrant } from '@/lib/oauth/connections/store-safely';
import { finishAuthorization, issuerProblem } from '@/lib/oauth/protocol/authorization-code';
import { filledEndpoints } from '@/lib/oauth/protocol/endpoints';
import { isOAuthFailure, OAuthFailure } from '@/lib/oauth/protocol/failure';
import { shownForm, type Exchange } from '@/lib/oauth/protocol/transport';
import { transaction } from '@/lib/platform/transaction';
import { returnToOf, takeAttempt, type Attempt, type Step } from './attempt';
import { takeForward, type Forward } from './forwards';
import { refusedAttempt, targetOfLink } from './link';
import { isListed, withParams } from './return-uri';

export interface Callback {
  /** The client in the path; absent at the shared address. */
  client?: string;
  params: URLSearchParams;
  browser: string;
}

type Wrong = Record<'error' | 'message', string>;

/** Against mix-up attacks (RFC 9700, section 4.4.2): the path, and `iss`, name the true sender. */
function senderProblem(target: Target, callback: Callback, attempt?: Attempt): Wrong | undefined {
  const ownPath = `/oauth2/authorized/${target.client}`;
  const sentToOwn = attempt && new URL(attempt.authorization.redirectUri).pathname === ownPath;
  // A reply to the shared address proves nothing for a client that has its own.
  if (callback.client === undefined ? sentToOwn : callback.client !== target.client) {
    return {
      error: 'wrong_client',
      message: "This reply did not come to the client's own address.",
    };
  }
  // Whether a forwarded reply may lack `iss` is for the client that gets it to decide.
  const requireIss = attempt && target.settings.requireIss;
  const settings = { ...target.settings, ...filledEndpoints(target.settings), requireIss };
  const message = issuerProblem(settings, callback.params);
  return message ? { error: 'wrong_issuer', message } : undefined;
}

function passOn(forward: Forward, callback: Callback): Step {
  const target = findTarget(forward);
  if (!target || !isListed(target.settings, forward.uri)) {
    throw refusedAttempt('client_changed', 'The OAuth2 client no longer allows this address.');
  }
  const wrong = senderProblem(target, callback);
  if (wrong) throw refusedAttempt(wrong.error, wrong.message);
  return {
    redirect: withParams(forward.uri, [...Object.entries(forward.params), ...callback.params]),
  };
}

/** The code is for the server alone, but the rest shows what a test's callback brought. */
function describeCallback({ authorization }: Attempt, { params }: Callback): Exchange {
  const url = new URL(authorization.url);
  const hide = (fields: URLSearchParams): string =>
    shownForm(Object.fromEntries(fields), [authorization.state]);
  return {
    ...{ method: 'GET', url: url.origin + url.pathname, headers: {} },
    ...{ requestBody: hide(url.searchParams), status: 302, replyBody: hide(params) },
  };
}

async function finish(attempt: Attempt, callback: Callback): Promise<Step> {
  const { returnTo } = attempt.link;
  const target = targetOfLink(attempt.link);
  const isTest = target.connection === testConnection;
  const wrong = senderProblem(target, callback, attempt);
  const exchanges = [describeCallback(attempt, callback)];
  try {
    if (wrong) throw new OAuthFailure('refused', wrong.message, wrong);
    const conversation = await converse(target, exchanges);
    const held = await readConnection(target);
    const token = await finishAuthorization(conversation, attempt.authorization, callback.params);
    const outcome = obtained(token, 'connected', 'A person authorized the connection.');
    const isStored = await saveGrant(target, held, outcome, () =>
      transaction(async () => {
        const stored = await storeOutcome(target, outcome, { exchanges });
        if (stored && !isTest)
          await auditConnection(systemActor('OAuth2 callback'), 'connected', target);
        return stored !== undefined;
      }),
    );
    if (!isStored)
      throw new OAuthFailure('misconfigured', 'The client has been changed in the meantime.');
  } catch (failure) {
    if (!isOAuthFailure(failure)) throw failure;
    await storeOutcome(target, { happening: failureHappening(failure) }, { exchanges });
    // Only a test goes back after a reply from the wrong sender, to show what came.
    if (wrong && !isTest) throw refusedAttempt(wrong.error, wrong.message, returnTo);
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
  throw refusedAttempt(
    'invalid_state',
    'This authorization is unknown, used or expired.',
    await returnToOf(state),
  );
}
