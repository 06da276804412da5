import { registerKind } from '@/lib/config/registry';
import { registerTokenSource } from '@/lib/media/remote/token-source';
import { db } from '@/lib/platform/database/db';
import { registerJob } from '@/lib/platform/job-queue/job-type';
import { scheduleJob } from '@/lib/platform/job-queue/schedule';
import { onShutdown, repeatInProcess } from '@/lib/platform/jobs';
import { startVault } from '@/lib/platform/vault';
import { rotationJob } from '@/lib/platform/vault-rotation';
import { registerSiteDependent } from '@/lib/realms/site-dependents';
import { forgetSecrets } from './clients/deleted-secrets';
import { siteEdit } from './clients/edit';
import { connectionImpact } from './clients/impact';
import { clientKind, overrideKind } from './clients/kinds';
import { upgradeSecrets } from './clients/upgrade-secrets';
import { dropOldActivity } from './connections/activity';
import { ordinaryRows, suspensionMs } from './connections/fate';
import { isAnyConnectionDue, tendConnections } from './connections/keep-alive';
import { reconcileConnections } from './connections/reconcile';
import { storeLeftOverRefreshes } from './connections/store-safely';
import { reviewConnections } from './connections/review';
import { giveUpOldRevocations } from './connections/revocation';
import { finishLeasedWork } from './connections/under-lease';
import { tokenForSource } from './get-token';
import { sealedTables } from './rotate-secrets';

export async function dropExpired(): Promise<void> {
  const before = (milliseconds: number): { lt: Date } => ({
    lt: new Date(Date.now() - milliseconds),
  });
  // An attempt is kept a day longer, so that a late or repeated callback can link back.
  await db().oauthAttempt.deleteMany({ where: { expiresAt: before(86_400_000) } });
  await db().oauthForward.deleteMany({ where: { expiresAt: before(0) } });
  await db().oauthSecret.deleteMany({ where: { deletedAt: before(suspensionMs) } });
  await reconcileConnections();
  await giveUpOldRevocations();
  await dropOldActivity(before(suspensionMs).lt);
}

export async function startOauth(): Promise<void> {
  await startVault();
  registerKind(clientKind);
  registerKind(overrideKind);
  registerTokenSource(tokenForSource);
  registerSiteDependent({
    nouns: ['OAuth2 connection', 'OAuth2 connections'],
    count: (site) =>
      db().oauthConnection.count({ where: { site, ...ordinaryRows, suspendedAt: null } }),
    href: () => '/admin/oauth-clients',
    async impact(change) {
      const edit = await siteEdit(change);
      return edit.event ? connectionImpact(change, edit) : [];
    },
    async afterWrite(change) {
      const edit = await siteEdit(change);
      if (edit.event) await reviewConnections(edit);
      if (edit.event?.is === 'created') await forgetSecrets(edit.scope);
    },
  });
  onShutdown(finishLeasedWork);

  registerJob(rotationJob(sealedTables));
  scheduleJob({
    name: 'oauth-connections',
    label: 'Refresh and revoke the OAuth2 tokens that are due',
    everyMs: 1000,
    isNeeded: isAnyConnectionDue,
    run: ({ signal }) => tendConnections(signal),
  });
  // These outcomes are in this process's memory or on its disk, so no other node can store them.
  repeatInProcess({ name: 'oauth-refreshes', everyMs: 500, run: storeLeftOverRefreshes });
  scheduleJob({
    name: 'oauth-housekeeping',
    label: 'Drop expired OAuth2 records',
    everyMs: 10 * 60_000,
    run: dropExpired,
  });
}

/** Runs once the config file has declared its clients. */
export async function reviewStoredOauth(): Promise<void> {
  await upgradeSecrets();
  await reconcileConnections();
}
