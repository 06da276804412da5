import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { db } from '@/lib/platform/database/db';
import { isBacklotError } from '@/lib/platform/errors';
import { line } from '@/lib/platform/schemas';
import { transaction } from '@/lib/platform/transaction';
import { authorizeUrlOf } from './authorize/link';
import { adminReturnTo } from './authorize/return-uri';
import { converse } from './clients/converse';
import { testConnection } from './client-schema';
import { clientKind, overrideKind, overrideName } from './clients/kinds';
import { addressSchema, targetFor, type Target } from './clients/target';
import { toActivity, type Activity } from './connections/activity';
import { readConnection, removeConnection } from './connections/connection';
import { beginDevice, pollDevice } from './connections/device-step';
import { failureHappening, storeOutcome, toError } from './connections/outcome';
import { renew } from './connections/renew';
import { underLease } from './connections/under-lease';
import { isOAuthFailure } from './protocol/failure';
import type { Exchange } from './protocol/transport';

/** What an administrator does next: nothing, follow a link, or approve a code. */
export type Progress =
  | { step: 'done'; failure?: string }
  | { step: 'redirect'; url: string }
  | { step: 'code'; userCode: string; verificationUri: string; url: string; expiresAt: string };

const connectInput = addressSchema.extend({
  test: z.boolean().optional().describe('Run the flow without keeping its token.'),
});

function targetOf(actor: Actor, { test, ...address }: z.output<typeof connectInput>): Target {
  return targetFor(actor, test ? { ...address, connection: testConnection } : address);
}

async function progressOf(target: Target): Promise<Progress> {
  const { client, site, connection } = target;
  const { device } = await readConnection(target);
  if (device) {
    const { userCode, verificationUri, verificationUriComplete: url = verificationUri } = device;
    const expiresAt = new Date(device.expiresAt).toISOString();
    return { step: 'code', userCode, verificationUri, url, expiresAt };
  }
  const where = { client, site, connection };
  const last = await db().oauthEvent.findFirst({ where, orderBy: { id: 'desc' } });
  return { step: 'done', failure: last?.kind === 'failed' ? last.detail : undefined };
}

/** Finds what is wrong with the client here, rather than on a bare page half way to the server. */
async function linkToServer(target: Target, returnTo: string): Promise<Progress> {
  const exchanges: Exchange[] = [];
  try {
    await converse(target, exchanges);
    return { step: 'redirect', url: authorizeUrlOf(target, returnTo) };
  } catch (error) {
    if (!isOAuthFailure(error)) throw error;
    await storeOutcome(target, { happening: failureHappening(error) }, { exchanges });
    return { step: 'done', failure: toError(error).message };
  }
}

/** Runs the client's flow, for a connection or as a test. */
export const connect = guarded({
  permission: 'oauth.manage',
  input: connectInput.extend({
    returnTo: line(2000),
    origin: line(2000).optional().describe('The origin of the page that asks.'),
  }),
  async run(actor, { returnTo, origin, ...input }): Promise<Progress> {
    const target = targetOf(actor, input);
    const { flow } = target.settings;
    if (flow === 'server-side') {
      return linkToServer(target, adminReturnTo(target.settings, returnTo, origin));
    }
    if (flow === 'device') {
      if (input.test) await transaction(() => removeConnection(target));
      await beginDevice(target, await readConnection(target)).catch((error: unknown) => {
        // The failure is in the activity, from where the progress reads it.
        if (!isBacklotError(error) || error.code === 'connection_busy') throw error;
      });
    } else {
      await underLease(
        target,
        () => false,
        (held) => renew(target, held),
      );
    }
    return progressOf(target);
  },
});

/** Whether the code that `connect` showed has been approved. */
export const checkProgress = guarded({
  permission: 'oauth.manage',
  input: connectInput,
  async run(actor, input): Promise<Progress> {
    const target = targetOf(actor, input);
    await pollDevice(target);
    return progressOf(target);
  },
});

export interface TestResult extends Activity {
  /** The client, the site's override or a secret of either has changed since. */
  isOutdated: boolean;
}

/** The last test of a client for one site: its result, with every request and reply. */
export const lastTest = guarded({
  permission: 'oauth.manage',
  input: addressSchema.omit({ connection: true }),
  async run(actor, address): Promise<TestResult | null> {
    const { client, site, connection, settings } = targetOf(actor, { ...address, test: true });
    const where = { client, site, connection };
    const rows = await db().oauthEvent.findMany({ where, orderBy: { id: 'desc' }, take: 2 });
    const [last, before] = rows.map(toActivity);
    if (!last || last.kind === 'started') return null;
    // The device flow asks for its code in one step and for its token in another.
    const opening = settings.flow === 'device' && before?.kind === 'started' ? before : undefined;
    // A new secret makes an entry too, and a deleted override has left no other trace.
    const names = [client, overrideName(client, site)];
    const kinds = [clientKind.kind, overrideKind.kind];
    const later = { kind: { in: kinds }, name: { in: names }, at: { gt: new Date(last.at) } };
    const isOutdated = (await db().auditEntry.count({ where: later })) > 0;
    return {
      ...last,
      isOutdated,
      exchanges: [...(opening?.exchanges ?? []), ...(last.exchanges ?? [])],
    };
  },
});
