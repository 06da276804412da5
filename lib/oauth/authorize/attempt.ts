import { createHash } from 'node:crypto';
import { converse } from '@/lib/oauth/clients/converse';
import { readConnection } from '@/lib/oauth/connections/connection';
import { toError } from '@/lib/oauth/connections/outcome';
import { startAuthorization, type Authorization } from '@/lib/oauth/protocol/authorization-code';
import { isOAuthFailure } from '@/lib/oauth/protocol/failure';
import { db } from '@/lib/platform/database/db';
import { transaction } from '@/lib/platform/transaction';
import { seal, unseal } from '@/lib/platform/vault';
import { attemptMs, readLink, refusedAttempt, targetOfLink, type Link } from './link';
import { redirectUriOf } from './return-uri';

export interface Attempt {
  link: Link;
  authorization: Authorization;
}

/** What a browser is to do next: go somewhere, or read something. */
export type Step =
  { redirect: string } | { title: string; text: string; link?: string; back?: string };

export function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('base64url');
}

/** A used `state` is remembered, so that a reload of the callback can still link back. */
const used = 'used:';

const otherBrowser = (): Error =>
  refusedAttempt('other_browser', 'This authorization was begun in another browser.');

/** Opens an `authorizeUrl`. The first browser to do so is the only one that can finish it. */
export async function openLink(text: string, browser: string): Promise<Step> {
  const link = readLink(text);
  const target = targetOfLink(link);
  if (target.settings.flow === 'device') {
    const { device } = await readConnection(target);
    if (!device)
      throw refusedAttempt('used_link', 'This code has been used or has expired.', link.returnTo);
    if (device.verificationUriComplete) return { redirect: device.verificationUriComplete };
    const instruction = `Enter the code ${device.userCode} at this address:`;
    return { title: 'Enter the code', text: instruction, link: device.verificationUri };
  }

  const conversation = await converse(target).catch((error: unknown) => {
    throw isOAuthFailure(error) ? toError(error) : error;
  });
  const redirectUri = redirectUriOf(target.client, target.settings);
  const authorization = await startAuthorization(conversation, redirectUri);
  return transaction(async () => {
    const { id } = link;
    const earlier = await db().oauthAttempt.findUnique({ where: { id } });
    if (earlier && (earlier.stateHash ?? used).startsWith(used))
      throw refusedAttempt('used_link', 'This link has been used.', link.returnTo);
    if (earlier && earlier.browserHash !== hashOf(browser)) throw otherBrowser();
    if (earlier) return { redirect: (await unseal<Attempt>(earlier.sealed, id)).authorization.url };
    const data = {
      id,
      stateHash: hashOf(authorization.state),
      browserHash: hashOf(browser),
      sealed: seal({ link, authorization } satisfies Attempt, id),
      expiresAt: new Date(Date.now() + attemptMs),
    };
    await db().oauthAttempt.create({ data });
    return { redirect: authorization.url };
  });
}

/** Uses up a `state`. Another browser cannot, so it cannot spoil the attempt for the right one. */
export async function takeAttempt(state: string, browser: string): Promise<Attempt | undefined> {
  const where = { stateHash: hashOf(state) };
  const row = await db().oauthAttempt.findUnique({ where });
  if (!row || row.expiresAt.getTime() <= Date.now()) return undefined;
  if (row.browserHash !== hashOf(browser)) throw otherBrowser();
  const { count } = await db().oauthAttempt.updateMany({
    where,
    data: { stateHash: used + where.stateHash },
  });
  return count === 1 ? unseal<Attempt>(row.sealed, row.id) : undefined;
}

/** Where the person behind a used or expired `state` came from, if that is still known. */
export async function returnToOf(state: string): Promise<string | undefined> {
  const where = { stateHash: { in: [hashOf(state), used + hashOf(state)] } };
  const row = await db().oauthAttempt.findFirst({ where });
  return row ? (await unseal<Attempt>(row.sealed, row.id)).link.returnTo : undefined;
}
