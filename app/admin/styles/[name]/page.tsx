import { cookies } from 'next/headers';
import { DeleteConfigButton } from '@/components/config/delete-config-button';
import { HistoryButton } from '@/components/config/history-button';
import { StateBadge } from '@/components/config/state-badge';
import { UsageList } from '@/components/config/usage-list';
import { Page } from '@/components/shell/page';
import { FailureNotice } from '@/components/styles/failure-notice';
import { DuplicateStyle } from '@/components/styles/name-style';
import { RenderAhead } from '@/components/styles/render-ahead';
import { StyleEditor } from '@/components/styles/style-editor';
import { StyleOverview } from '@/components/styles/style-overview';
import { Alert } from '@/components/ui/alert';
import { Code } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { formatCount } from '@/components/ui/format';
import {
  duplicateStyleAction,
  flushStyleAction,
  getStyleExampleAction,
} from '@/app/admin/styles/actions';
import { stepsOf } from '@/app/admin/styles/steps-of';
import { can } from '@/lib/access/actor';
import { canChangeConfig, getConfig, listConfig } from '@/lib/config/read-config';
import { listUsages } from '@/lib/config/usages';
import { adminPage } from '@/lib/http/page';
import { describeEffects } from '@/lib/images/effects/registry';
import { sampleUri } from '@/lib/images/sample';
import { getStyleExample, sampleChooser } from '@/lib/images/styles/style-example';
import { getStyleHealth } from '@/lib/images/styles/style-health';
import { styleKind } from '@/lib/images/styles/style-kind';
import { completeContext } from '@/lib/images/styles/style-variables';
import { runsScript } from '@/lib/images/text/script/script-guard';
import { textEffects } from '@/lib/images/text/text-effects/registry';
import { formatBytes } from '@/lib/platform/bytes';

export default adminPage(getStyleExample.permission, async ({ actor, param, site }) => {
  const entry = getConfig(styleKind, actor, param('name'));
  const { name, data, version, state } = entry;
  const preferred = (await cookies()).get('backlot.sample')?.value;
  const sample = (await sampleChooser(actor, { site, preferred }))(data.effects);
  const context = completeContext(data.effects, site ? { site } : {}, actor);
  const showcase = {
    scene: { ...sample, context },
    builtIn: sampleUri,
    getExample: getStyleExampleAction,
  };

  if (!canChangeConfig(styleKind, actor, name)) {
    return (
      <Page
        title={data.label}
        badge={
          <>
            <Code>{name}</Code>
            <StateBadge state={state} />
          </>
        }
      >
        <Alert>Changing a style needs the permission styles.manage, for all sites.</Alert>
        <StyleOverview key={site} entry={entry} steps={stepsOf(data)} showcase={showcase} />
      </Page>
    );
  }

  const { lastFailure, cache } = await getStyleHealth(actor, { name });
  const usages = listUsages(actor, { kind: 'style', name });
  const catalogue = {
    effects: describeEffects(),
    styles: listConfig(styleKind, actor)
      .filter((other) => other.name !== name)
      .map((other) => ({ value: other.name, label: other.data.label })),
    textEffects: textEffects().map((effect) => effect.name),
  };
  const copiesScript = !can(actor, 'styles.dynamic_text') && data.effects.some(runsScript);

  const actions = (
    <>
      <HistoryButton kind="style" name={name} />
      <DuplicateStyle
        from={{ name, label: data.label }}
        duplicate={duplicateStyleAction}
        disabledReason={
          copiesScript && 'Copying a script needs the permission styles.dynamic_text.'
        }
      />
      <DeleteConfigButton kind="style" entry={entry} label={data.label} thenHref="/admin/styles" />
    </>
  );
  const notice = lastFailure && <FailureNotice style={name} failure={lastFailure} />;
  const flush = (
    <ConfirmDialog
      harmless
      trigger={<Button>Flush</Button>}
      title={`Flush ${data.label}?`}
      description="Its derivatives are rendered again as they are asked for. A change never needs this: it gives new URLs by itself."
      confirm="Flush"
      action={flushStyleAction.bind(null, { name })}
      success="Flushed"
    />
  );

  return (
    <StyleEditor key={name} {...{ entry, catalogue, showcase, actions, notice }}>
      <Card
        title="Cache"
        description={`${formatCount(cache.derivatives, 'derivative')}, ${formatBytes(cache.bytes)}`}
        actions={flush}
      />
      <RenderAhead style={name} version={version} />
      <Card
        title="Used by"
        description={usages.length === 0 && 'No bundle, responsive set or other style.'}
      >
        {usages.length > 0 && <UsageList usages={usages} />}
      </Card>
    </StyleEditor>
  );
});
