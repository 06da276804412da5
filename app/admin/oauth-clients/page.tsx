import { Plug } from 'lucide-react';
import { ClientTable } from '@/components/oauth/client-table';
import { ClientForm } from '@/components/oauth/form/client-form';
import { Page } from '@/components/shell/page';
import { CreateLink } from '@/components/ui/create-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { canChangeConfig, listConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { clientKind } from '@/lib/oauth/clients/kinds';
import { getHealth } from '@/lib/oauth/health';
import { listTokenRequests } from '@/lib/oauth/protocol/token-requests';
import { discoverAction, saveClientAction } from './actions';

export default adminPage('oauth.manage', async ({ actor, query, site }) => {
  const canRegister = canChangeConfig(clientKind, actor);
  if (query.new && canRegister) {
    return (
      <Page
        title="New client"
        description="The client ID and secret come from an application that you create at the provider."
        crumbs={[{ label: 'OAuth2 clients', href: '/admin/oauth-clients' }]}
        width="narrow"
      >
        <ClientForm
          tokenRequests={listTokenRequests()}
          save={saveClientAction}
          discover={discoverAction}
        />
      </Page>
    );
  }

  const rows = await Promise.all(
    listConfig(clientKind, actor).map(async (entry) => ({
      entry,
      health: await getHealth(actor, { client: entry.name, site: site ?? undefined }),
    })),
  );
  const register = canRegister && <CreateLink page="/admin/oauth-clients" label="New client" />;
  return (
    <Page
      title="OAuth2 clients"
      description="Registered once. Your apps ask for a token and always get a valid one."
      actions={rows.length > 0 && register}
    >
      {rows.length > 0 ? (
        <ClientTable rows={rows} />
      ) : (
        <EmptyState icon={<Plug />} title="No clients yet" action={register}>
          A client holds the credentials for another service. Backlot gets its tokens, keeps them
          encrypted, and renews them before they run out.
        </EmptyState>
      )}
    </Page>
  );
});
