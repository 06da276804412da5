import { checkProgressAction, connectAction } from '@/app/admin/oauth-clients/actions';
import { ClientPage } from '@/components/oauth/client-page';
import { TestPanel } from '@/components/oauth/test-panel';
import { adminPage } from '@/lib/http/page';
import { describeClient } from '@/lib/oauth/clients/describe-client';
import { lastTest } from '@/lib/oauth/connect';

export default adminPage('oauth.manage', async ({ actor, param, query, site: chosen }) => {
  const name = param('name');
  const client = await describeClient(actor, { client: name, site: chosen ?? undefined });
  const site = chosen ?? query.site ?? actor.sites?.[0];
  return (
    <ClientPage client={client} tab="/test">
      <TestPanel
        client={name}
        site={site}
        flow={client.entry.data.flow}
        result={await lastTest(actor, { client: name, site })}
        actions={{ connect: connectAction, checkProgress: checkProgressAction }}
      />
    </ClientPage>
  );
});
