import { saveBundleAction } from '@/app/admin/bundles/actions';
import { BundleEditor } from '@/components/bundles/bundle-editor';
import { EditorPage } from '@/components/bundles/editor-page';
import { RenderSnippets } from '@/components/bundles/render-snippets';
import { bundleKind } from '@/lib/bundles/bundle-kind';
import { listDisplayStyles } from '@/lib/bundles/display/choices';
import { snippetFileId } from '@/lib/bundles/preview/example-file';
import { bundleReaders } from '@/lib/bundles/readers';
import { declaredBundle } from '@/lib/bundles/save-bundle';
import { getConfig, whyReadOnly } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { settings } from '@/lib/platform/settings';

export default adminPage(bundleReaders, async ({ actor, param }) => {
  const entry = getConfig(bundleKind, actor, param('name'));
  const { name } = entry;
  const readOnly = whyReadOnly(bundleKind, actor, name);
  const fileId = await snippetFileId(actor);
  return (
    <EditorPage {...{ kind: bundleKind.kind, entry, readOnly }} listHref="/admin/bundles">
      <BundleEditor
        entry={entry}
        declared={declaredBundle(name)}
        choices={await listDisplayStyles(actor)}
        readOnly={Boolean(readOnly)}
        save={saveBundleAction}
      />
      <RenderSnippets
        origin={settings().url}
        example={fileId ? { fileId, bundle: name } : undefined}
        route={`bundles/${name}`}
        description={
          fileId
            ? 'Any file’s id gives safe HTML, and the same facts as data. Add ?site= and &language= for a context.'
            : 'Once the library has a file, this shows how to render it.'
        }
      />
    </EditorPage>
  );
});
