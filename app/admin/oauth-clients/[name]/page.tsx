import {
  checkProgressAction,
  connectAction,
  forgetAction,
  refreshAction,
  revokeAction,
} from '@/app/admin/oauth-clients/actions';
import { ActivityList } from '@/components/oauth/activity-list';
import { ClientFacts } from '@/components/oauth/client-facts';
import { ClientPage } from '@/components/oauth/client-page';
import { Connections } from '@/components/oauth/connections';
import { TokenSnippets } from '@/components/oauth/token-snippets';
import { Alert } from '@/components/ui/alert';
import { listUsages } from '@/lib/config/usages';
import { adminPage } from '@/lib/http/page';
import { describeClient } from '@/lib/oauth/clients/describe-client';
import { clientKind } from '@/lib/oauth/clients/kinds';
import { listActivity } from '@/lib/oauth/connections/activity';
import { listConnections } from '@/lib/oauth/connections/list-connections';

const actions = {
  connect: connectAction,
  checkProgress: checkProgressAction,
  refresh: refreshAction,
  revoke: revokeAction,
  forget: forgetAction,
};

export default adminPage('oauth.manage', async ({ actor, param, query, site }) => {
  const address = { client: param('name'), site: site ?? undefined };
  const client = await describeClient(actor, address);
  const { entry } = client;
  const activity = await listActivity(actor, address);
  // The reason is read from the record, because anyone can write one into a link.
  const refusal = query.error && activity[0]?.kind === 'failed' ? activity[0] : undefined;
  return (
    <ClientPage client={client} tab="">
      {refusal && (
        <Alert tone="danger" title="Not connected">
          {refusal.detail} {refusal.reading}
        </Alert>
      )}
      <Connections
        client={entry.name}
        flow={entry.data.flow}
        firstPage={await listConnections(actor, { ...address, limit: 20 })}
        revoking={(await listConnections(actor, { ...address, state: 'revoking', limit: 5 })).items}
        actions={actions}
      />
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <ActivityList activity={activity} />
        <div className="flex min-w-0 flex-col gap-5">
          <TokenSnippets client={entry.name} flow={entry.data.flow} />
          <ClientFacts
            name={entry.name}
            client={client.settings}
            usages={listUsages(actor, { kind: clientKind.kind, name: entry.name })}
          />
        </div>
      </div>
    </ClientPage>
  );
});
