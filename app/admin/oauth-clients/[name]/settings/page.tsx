import { discoverAction, saveClientAction } from '@/app/admin/oauth-clients/actions';
import { ClientPage } from '@/components/oauth/client-page';
import { ClientForm } from '@/components/oauth/form/client-form';
import { adminPage } from '@/lib/http/page';
import { describeClient } from '@/lib/oauth/clients/describe-client';
import { listTokenRequests } from '@/lib/oauth/protocol/token-requests';

export default adminPage('oauth.manage', async ({ actor, param, site }) => {
  const client = await describeClient(actor, { client: param('name'), site: site ?? undefined });
  return (
    <ClientPage client={client} tab="/settings">
      <div className="max-w-3xl">
        <ClientForm
          client={client}
          tokenRequests={listTokenRequests()}
          save={saveClientAction}
          discover={discoverAction}
        />
      </div>
    </ClientPage>
  );
});
