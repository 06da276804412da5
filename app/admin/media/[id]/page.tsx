import { Download, ExternalLink } from 'lucide-react';
import {
  deleteFilesAction,
  planDeletingFilesAction,
  refreshFileAction,
  updateFileAction,
} from '@/app/admin/media/actions';
import { framingChoices, languageChoices } from '@/app/admin/media/choices';
import { withThumbnail } from '@/app/api/v1/media/file-response';
import { DeleteFilesDialog } from '@/components/media/delete-files-dialog';
import { FileEditor } from '@/components/media/detail/file-editor';
import { FileFacts } from '@/components/media/detail/file-facts';
import { PlayButton } from '@/components/media/detail/file-preview';
import { FileSnippets } from '@/components/media/detail/file-snippets';
import { RefreshButton } from '@/components/media/detail/refresh-button';
import { ReplaceButton } from '@/components/media/detail/replace-button';
import { HistoryLink } from '@/components/media/history-link';
import { ReadOnlyReason } from '@/components/media/read-only-reason';
import { Page } from '@/components/shell/page';
import { Alert } from '@/components/ui/alert';
import { Badge } from '@/components/ui/badge';
import { ButtonAnchor } from '@/components/ui/button';
import { adminPage } from '@/lib/http/page';
import { thumbnailOf } from '@/lib/images/thumbnail';
import { canChangeFile, readMedia } from '@/lib/media/file-access';
import { listFileUsage } from '@/lib/media/file-usage';
import { keepDaysOf } from '@/lib/media/former-files';
import { getFile } from '@/lib/media/get-file';
import { providers } from '@/lib/media/providers/link';
import { isReplaceable } from '@/lib/media/replace-file';
import { mediaSettings } from '@/lib/media/settings';
import { schemeOf, uriToPath } from '@/lib/media/uri';
import { settings } from '@/lib/platform/settings';

export default adminPage(readMedia, async ({ actor, param }) => {
  const stored = await getFile(actor, { id: param('id') });
  const file = await withThumbnail(stored);
  const { id, filename, embed } = file;
  const canChange = canChangeFile(actor, file);
  const provider = embed && providers[embed.provider].label;
  const keepDays = keepDaysOf(schemeOf(file.uri));

  const actions = (
    <>
      {embed?.playerUrl && <PlayButton playerUrl={embed.playerUrl} title={filename} />}
      {embed ? (
        <ButtonAnchor href={embed.pageUrl} target="_blank" rel="noreferrer">
          <ExternalLink /> {provider}
        </ButtonAnchor>
      ) : (
        <ButtonAnchor href={`/files/${uriToPath(file.uri)}?download&v=${file.version}`} download>
          <Download /> Download
        </ButtonAnchor>
      )}
      {canChange &&
        (isReplaceable(file) ? (
          <ReplaceButton
            file={{ id, filename, version: file.version }}
            maxBytes={mediaSettings().maxUploadBytes}
            keepDays={keepDays}
          />
        ) : (
          <RefreshButton id={id} refresh={refreshFileAction} />
        ))}
      <HistoryLink kind="file" name={file.uri} site={file.site} />
      {canChange && (
        <DeleteFilesDialog
          files={[{ id, filename }]}
          actions={{ remove: deleteFilesAction, plan: planDeletingFilesAction }}
          keepDays={keepDays}
          thenHref="/admin/media"
        />
      )}
    </>
  );
  const badge = file.private && (
    <Badge tone="warning">{file.expiresAt ? 'Temporary' : 'Private'}</Badge>
  );

  return (
    <Page title={filename} badge={badge} actions={actions}>
      {embed && !embed.fetchedAt && (
        <Alert tone="warning">
          {provider} has given no title or picture for it. It may be private or removed, or{' '}
          {provider} was out of reach.
          {canChange && ' Refresh asks again, and says why if that fails.'}
        </Alert>
      )}
      {!canChange && <ReadOnlyReason thing="file" />}
      <FileEditor
        key={id}
        file={file}
        picture={await thumbnailOf(stored, 'large')}
        {...framingChoices(actor)}
        languages={languageChoices(actor)}
        readOnly={!canChange}
        save={updateFileAction}
        aside={<FileFacts file={file} usage={await listFileUsage(actor, { ids: [id] })} />}
      >
        <FileSnippets file={file} baseUrl={settings().url} />
      </FileEditor>
    </Page>
  );
});
