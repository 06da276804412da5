import { registerKind } from '@/lib/config/registry';
import { registerTokenSource } from '@/lib/media/remote/token-source';
import { db } from '@/lib/platform/database/db';
import { onShutdown, scheduleJob } from '@/lib/platform/jobs';
import { startVault } from '@/lib/platform/vault';
import { registerSiteDependent } from '@/lib/realms/site-dependents';
import { clientKind, overrideKind } from './clients/kinds';
import { dropOldActivity } from './connections/activity';
import { tendConnections } from './connections/keep-alive';
import { forgetSite } from './connections/review';
import { finishLeasedWork } from './connections/under-lease';
import { tokenForSource } from './get-token';

export async function startOauth(): Promise<void> {
  await startVault();
  registerKind(clientKind);
  registerKind(overrideKind);
  registerTokenSource(tokenForSource);
  registerSiteDependent({
    nouns: ['OAuth2 connection', 'OAuth2 connections'],
    count: (site) => db().oauthConnection.count({ where: { site } }),
    href: () => '/admin/oauth-clients',
    afterWrite: async ({ name, after }) => (after ? undefined : forgetSite(name)),
  });
  onShutdown(finishLeasedWork);

  scheduleJob({ name: 'oauth-connections', everyMs: 5000, run: tendConnections });
  scheduleJob({
    name: 'oauth-housekeeping',
    everyMs: 10 * 60_000,
    exclusive: true,
    async run() {
      const where = { expiresAt: { lt: new Date() } };
      await db().oauthAttempt.deleteMany({ where });
      await db().oauthForward.deleteMany({ where });
      await dropOldActivity();
    },
  });
}
