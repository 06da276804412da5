import { clientOptions } from '@/app/admin/sources/client-options';
import { withThumbnails } from '@/app/api/v1/media/file-response';
import { DeleteConfigButton } from '@/components/config/delete-config-button';
import { HistoryButton } from '@/components/config/history-button';
import { StateBadge } from '@/components/config/state-badge';
import { ReadOnlyReason } from '@/components/media/read-only-reason';
import { SourceFiles } from '@/components/media/sources/source-files';
import { SourceForm } from '@/components/media/sources/source-form';
import { Page } from '@/components/shell/page';
import { Code } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { clientSnippet, curlLine, stringLiteral } from '@/components/ui/snippets';
import { UseIt } from '@/components/ui/use-it';
import { can } from '@/lib/access/actor';
import { canChangeConfig, getConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { listFiles } from '@/lib/media/list-files';
import { sourceKind } from '@/lib/media/remote/source-kind';
import { addressNeedsPrivate } from '@/lib/media/remote/source-schema';
import { settings } from '@/lib/platform/settings';

export default adminPage(sourceKind.readPermission, async ({ actor, param }) => {
  const entry = getConfig(sourceKind, actor, param('scheme'));
  const { name, data } = entry;
  const canAddress = can(actor, 'media.private');
  const canChange = canChangeConfig(sourceKind, actor, name) && (canAddress || !data.private);
  const { items: files } = await withThumbnails(await listFiles(actor, { scheme: name, limit: 6 }));
  const example = files[0]?.uri ?? `${name}://path/to/photo.jpg`;
  const api = `${settings().url}/api/v1`;
  const actions = canChange && (
    <>
      <HistoryButton kind="source" name={name} />
      <DeleteConfigButton
        kind="source"
        entry={entry}
        label={data.label}
        thenHref="/admin/sources"
      />
    </>
  );
  return (
    <Page
      title={data.label}
      badge={
        <>
          <Code>{name}://</Code>
          <StateBadge state={entry.state} />
        </>
      }
      actions={actions}
    >
      {!canChange && <ReadOnlyReason thing="source" />}
      <div className="grid items-start gap-5 lg:grid-cols-2">
        <Card>
          <SourceForm
            key={name}
            entry={entry}
            clients={clientOptions(actor)}
            readOnly={!canChange}
            fixedAddress={canChange && !canAddress && addressNeedsPrivate}
          />
        </Card>
        <div className="min-w-0 space-y-5">
          <SourceFiles scheme={name} files={files} />
          <UseIt
            description="Add a file by its path at the source. Adding it again gives the same file."
            url={`${api}/media?scheme=${name}`}
            curl={curlLine(`${api}/media`, { json: { url: example } })}
            typescript={clientSnippet(
              settings().url,
              `const url = ${stringLiteral(example)};`,
              "const file = await backlot.request('POST', 'media', { url });",
            )}
          />
        </div>
      </div>
    </Page>
  );
});
