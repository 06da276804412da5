'use client';

import { useMutation } from '@tanstack/react-query';
import { FileUp, FolderUp } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { ChooseFilesButton } from '@/components/media/upload/choose-files-button';
import { DropOverlay } from '@/components/media/upload/drop-overlay';
import type { Dropped } from '@/components/media/upload/dropped-files';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { formatCount } from '@/components/ui/format';
import { Spinner } from '@/components/ui/spinner';
import { summarize } from '@/lib/transfer/import-result';
import { MissingFiles } from './missing-files';
import { ResultList } from './result-list';
import { sendImport, toImportForm } from './send-import';

function asDropped(file: File): Dropped {
  return { file, folder: file.webkitRelativePath.slice(0, -file.name.length) };
}

/** Choosing files starts a dry run. Only its Import button changes anything. */
export function ImportCard({ nouns }: { nouns: Record<string, string> }): ReactNode {
  const router = useRouter();
  const rehearsal = useMutation({
    async mutationFn(files: Dropped[]) {
      const form = await toImportForm(files);
      return { form, results: await sendImport(form, true) };
    },
  });
  const real = useMutation({
    mutationFn: (form: FormData) => sendImport(form, false),
    onSuccess: () => router.refresh(),
  });

  function rehearse(files: Dropped[]): void {
    if (real.isPending || files.length === 0) return;
    real.reset();
    rehearsal.mutate(files);
  }

  function startOver(): void {
    real.reset();
    rehearsal.reset();
  }

  const overlay = (
    <DropOverlay onFiles={rehearse}>
      You will see what would change before anything does.
    </DropOverlay>
  );
  const error = real.error ?? rehearsal.error;
  const failure = error && <Alert tone="danger">{error.message}</Alert>;
  const choose = (files: File[]) => rehearse(files.map(asDropped));

  if (!rehearsal.data) {
    return (
      <>
        {overlay}
        {failure}
        <EmptyState
          icon={rehearsal.isPending ? <Spinner /> : <FileUp />}
          title={rehearsal.isPending ? 'Working out what would change…' : 'Import configuration'}
          action={
            rehearsal.isPending ? (
              <Button onClick={startOver}>Cancel</Button>
            ) : (
              <>
                <ChooseFilesButton multiple variant="primary" onFiles={choose}>
                  <FileUp />
                  Choose files
                </ChooseFilesButton>
                <ChooseFilesButton folder onFiles={choose}>
                  <FolderUp />
                  Choose a folder
                </ChooseFilesButton>
              </>
            )
          }
        >
          Drop a Backlot export, Drupal’s config/sync folder, or the features of a Drupal 7 site.
          You see what would change before anything does.
        </EmptyState>
      </>
    );
  }

  const { form } = rehearsal.data;
  const results = real.data ?? rehearsal.data.results;
  const changes = results.filter(({ status }) => status === 'created' || status === 'updated');
  const summary = summarize(results.filter(({ reason }) => reason !== 'unrecognised'));
  return (
    <>
      {overlay}
      {failure}
      <Card
        flush
        title={real.data ? 'Imported' : 'Dry run'}
        description={
          <span role="status">
            {real.data
              ? `Done: ${summary}.`
              : `Nothing has changed yet. The result would be: ${summary}.`}
          </span>
        }
        actions={
          <>
            <Button onClick={startOver} disabledReason={real.isPending && 'The import is running.'}>
              {real.data ? 'Import more' : 'Cancel'}
            </Button>
            {!real.data && (
              <Button
                variant="primary"
                busy={real.isPending}
                disabledReason={changes.length === 0 && 'These files would change nothing.'}
                onClick={() => real.mutate(form)}
              >
                Import {formatCount(changes.length, 'change')}
              </Button>
            )}
          </>
        }
      >
        <MissingFiles results={results} />
        <ResultList results={results} nouns={nouns} isDone={real.isSuccess} />
      </Card>
    </>
  );
}
