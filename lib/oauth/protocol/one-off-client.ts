import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { invalidFields } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { finishAuthorization, startAuthorization, type Authorization } from './authorization-code';
import { openConversation, type Conversation, type ConversationOptions } from './conversation';
import { pollDeviceGrant, startDeviceGrant, type DeviceGrant } from './device';
import { settingsProblems } from './endpoints';
import { OAuthFailure } from './failure';
import { renewToken } from './grants';
import { revokeToken } from './revocation';
import { defaultReuseMarginSeconds, secretsShape, settingsShape } from './settings';
import { isFresh, type Token } from './token-reply';

const configSchema = z.object({ ...settingsShape, ...secretsShape });

export type OAuth2Config = z.input<typeof configSchema>;

export interface OAuth2Options extends ConversationOptions {
  /** A token kept from earlier. */
  token?: Token;
  /** Called with each new token, and awaited before anyone gets it: store it here. */
  onToken?: (token: Token) => void | Promise<void>;
}

export interface OAuth2Client {
  /** A valid token. Pass `rejected` when an API refused one. Callers at once share one request. */
  getToken(options?: { rejected?: string }): Promise<Token>;
  getAccessToken(options?: { rejected?: string }): Promise<string>;
  /** Send the person to `url`, and keep the result for `finishAuthorization`. */
  startAuthorization(): Promise<Authorization>;
  finishAuthorization(authorization: Authorization, callbackUrl: string | URL): Promise<Token>;
  /** Show the person `userCode` and `verificationUri`, then call `finishDeviceGrant`. */
  startDeviceGrant(): Promise<DeviceGrant>;
  /** Waits until the person has approved. */
  finishDeviceGrant(grant: DeviceGrant, signal?: AbortSignal): Promise<Token>;
  /** Forgets the token. True when the server revoked it too. */
  revoke(): Promise<boolean>;
}

/** A client for one configuration, with its token in memory and no registration in Backlot. */
export function createOAuth2Client(given: OAuth2Config, options: OAuth2Options = {}): OAuth2Client {
  const config = parse(configSchema, given);
  const problems = settingsProblems(config);
  if (problems.length > 0) throw invalidFields(problems);
  let held = options.token;
  let renewing: Promise<Token> | undefined;

  const open = (): Promise<Conversation> => openConversation(config, options);
  const keep = async (token: Token): Promise<Token> => {
    held = token;
    await options.onToken?.(token);
    return token;
  };
  const getToken: OAuth2Client['getToken'] = async ({ rejected } = {}) => {
    if (renewing) return renewing;
    const margin = config.reuseMarginSeconds ?? defaultReuseMarginSeconds;
    if (held && held.accessToken !== rejected && isFresh(held, margin)) return held;
    renewing = open()
      .then((conversation) => renewToken(conversation, held))
      .then(keep)
      .finally(() => (renewing = undefined));
    return renewing;
  };

  return {
    getToken,
    getAccessToken: async (asked) => (await getToken(asked)).accessToken,
    async startAuthorization() {
      if (config.redirectUri) return startAuthorization(await open(), config.redirectUri);
      throw new OAuthFailure('misconfigured', 'The client has no redirectUri.');
    },
    async finishAuthorization(authorization, callbackUrl) {
      const { searchParams } = new URL(callbackUrl, authorization.redirectUri);
      return keep(await finishAuthorization(await open(), authorization, searchParams));
    },
    startDeviceGrant: async () => startDeviceGrant(await open()),
    async finishDeviceGrant(grant, signal) {
      let answer: Token | DeviceGrant = grant;
      while ('deviceCode' in answer) {
        if (answer.expiresAt <= Date.now()) {
          throw new OAuthFailure('refused', 'The code expired.', { error: 'expired_token' });
        }
        await sleep(Math.max(answer.nextPollAt - Date.now(), 0), undefined, { signal });
        answer = await pollDeviceGrant(await open(), answer);
      }
      return keep(answer);
    },
    async revoke() {
      await renewing?.catch(() => undefined);
      const token = held;
      held = undefined;
      return token ? revokeToken(await open(), token) : false;
    },
  };
}
