import { styleOptions } from '@/app/admin/responsive-sets/style-options';
import { EditorPage } from '@/components/bundles/editor-page';
import { RenderSnippets } from '@/components/bundles/render-snippets';
import { SetEditor } from '@/components/bundles/set-editor';
import { UsageList } from '@/components/config/usage-list';
import { Code } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { snippetFileId } from '@/lib/bundles/preview/example-file';
import { bundleReaders } from '@/lib/bundles/readers';
import { responsiveSetKind } from '@/lib/bundles/responsive-set-kind';
import { getConfig, whyReadOnly } from '@/lib/config/read-config';
import { findReferrers, toUsage } from '@/lib/config/usages';
import { adminPage } from '@/lib/http/page';
import { settings } from '@/lib/platform/settings';

export default adminPage(bundleReaders, async ({ actor, param }) => {
  const { kind } = responsiveSetKind;
  const entry = getConfig(responsiveSetKind, actor, param('name'));
  const { name } = entry;
  const readOnly = whyReadOnly(responsiveSetKind, actor, name);
  const users = findReferrers({ kind, name });
  const bundle = users[0]?.entry.name;
  const fileId = await snippetFileId(actor);
  return (
    <EditorPage {...{ kind, entry, readOnly }} listHref="/admin/responsive-sets">
      <SetEditor entry={entry} styles={styleOptions(actor)} readOnly={Boolean(readOnly)} />
      {users.length > 0 && (
        <Card title="Used by">
          <UsageList usages={users.map((user) => toUsage(actor, user))} />
        </Card>
      )}
      <RenderSnippets
        origin={settings().url}
        example={fileId && bundle ? { fileId, bundle } : undefined}
        route={`responsive-sets/${name}`}
        description={
          <>
            Choose it in a bundle, as <Code>image:responsive:{name}</Code>, and render files with
            that bundle.
          </>
        }
      />
    </EditorPage>
  );
});
