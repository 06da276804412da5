import { saveOverrideAction } from '@/app/admin/oauth-clients/actions';
import { ClientPage } from '@/components/oauth/client-page';
import { SiteOverrides } from '@/components/oauth/site-overrides';
import { adminPage } from '@/lib/http/page';
import { describeClient, describeOverrides } from '@/lib/oauth/clients/describe-client';

export default adminPage('oauth.manage', async ({ actor, param, site }) => {
  const client = await describeClient(actor, { client: param('name'), site: site ?? undefined });
  return (
    <ClientPage client={client} tab="/sites">
      <SiteOverrides
        client={client.entry}
        overrides={await describeOverrides(actor, { client: client.entry.name })}
        save={saveOverrideAction}
      />
    </ClientPage>
  );
});
