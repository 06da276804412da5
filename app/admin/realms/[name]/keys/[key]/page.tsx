import { changeLayerAction } from '@/app/admin/realms/actions';
import { DeleteConfigButton } from '@/components/config/delete-config-button';
import { SettingsCard } from '@/components/realms/layer/settings-card';
import { RelabelKey } from '@/components/realms/realm/relabel-key';
import { ResolveSnippets } from '@/components/realms/resolve-snippets';
import { WithAside } from '@/components/realms/with-aside';
import { Page } from '@/components/shell/page';
import { Code } from '@/components/ui/badge';
import { getConfig } from '@/lib/config/read-config';
import { snapshot } from '@/lib/config/snapshot';
import { adminPage } from '@/lib/http/page';
import { contextFromQuery } from '@/lib/realms/context';
import { contextOfKey, layerName } from '@/lib/realms/keys';
import { layerKind, requireKey } from '@/lib/realms/kinds/layer';
import { realmKind } from '@/lib/realms/kinds/realm';
import { getLayerSettings } from '@/lib/realms/layer-settings';
import { realmHref } from '@/lib/realms/links';
import { globalRealm } from '@/lib/realms/stack';

export default adminPage(getLayerSettings.permission, async ({ actor, param }) => {
  const layer = await getLayerSettings(actor, { realm: param('name'), key: param('key') });
  const { realm, key, label, version } = layer;
  const address = { realm, key };
  const { axes, weight } = requireKey(layerName(address));
  const isGlobal = realm === globalRealm;
  const actions = layer.editable && !isGlobal && (
    <>
      <RelabelKey {...{ address, version }} label={label ?? ''} change={changeLayerAction} />
      {version > 0 && (
        <DeleteConfigButton
          kind="layer"
          entry={{
            name: layerName(address),
            version,
            state: snapshot(layerKind).get(layerName(address))?.state ?? 'default',
          }}
          label={label ?? key}
          thenHref={realmHref(realm)}
        />
      )}
    </>
  );
  const description = isGlobal
    ? 'The defaults, which apply wherever no realm overrides them.'
    : `What this key overrides, at a weight of ${weight}. The rest is inherited.`;
  return (
    <Page
      title={isGlobal ? 'Defaults' : (label ?? key)}
      badge={<Code>{layerName(address)}</Code>}
      crumbs={[{ label: getConfig(realmKind, actor, realm).data.label, href: realmHref(realm) }]}
      actions={actions}
    >
      <WithAside aside={<ResolveSnippets context={contextFromQuery(contextOfKey(axes, key))} />}>
        <SettingsCard {...{ actor, layer, description }} change={changeLayerAction} />
      </WithAside>
    </Page>
  );
});
