'use client';

import { useMutation } from '@tanstack/react-query';
import { FileUp, FolderUp } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useEffect, useRef, type ReactNode } from 'react';
import { ChooseFilesButton } from '@/components/media/upload/choose-files-button';
import { DropOverlay } from '@/components/media/upload/drop-overlay';
import type { Dropped } from '@/components/media/upload/dropped-files';
import { Alert } from '@/components/ui/alert';
import { ProblemError } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { formatCount } from '@/components/ui/format';
import { askAboutImpact } from '@/components/ui/impact-question';
import { Spinner } from '@/components/ui/spinner';
import { needsConfirmation } from '@/lib/platform/impact-confirmation';
import { summarize, withoutUnrelated } from '@/lib/transfer/import-result';
import { MissingFiles } from './missing-files';
import { ResultList } from './result-list';
import { isUnanswered, sendDryRun, sendImport, toImportForm } from './send-import';

function asDropped(file: File): Dropped {
  return { file, folder: file.webkitRelativePath.slice(0, -file.name.length) };
}

interface ChooserProps {
  isWorking: boolean;
  onFiles(files: Dropped[]): void;
  onCancel(): void;
}

function Chooser({ isWorking, onFiles, onCancel }: ChooserProps): ReactNode {
  const choose = (files: File[]) => onFiles(files.map(asDropped));
  return (
    <EmptyState
      icon={isWorking ? <Spinner /> : <FileUp />}
      title={isWorking ? 'Working out what would change…' : 'Import configuration'}
      action={
        isWorking ? (
          <Button onClick={onCancel}>Cancel</Button>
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
      Drop a Backlot export, Drupal’s config/sync folder, or the features of a Drupal 7 site. You
      see what would change before anything does.
    </EmptyState>
  );
}

/** Choosing files starts a dry run. Only its Import button changes anything. */
export function ImportCard({ nouns }: { nouns: Record<string, string> }): ReactNode {
  const router = useRouter();
  const panel = useRef<HTMLDivElement>(null);
  const running = useRef<AbortController>(null);
  const rehearsal = useMutation({
    async mutationFn(files: Dropped[]) {
      const { signal } = (running.current = new AbortController());
      const form = await toImportForm(files);
      const unsent = files.length - form.getAll('file').length;
      return { form, unsent, ...(await sendDryRun(form, signal)) };
    },
  });
  const real = useMutation({
    mutationFn: ({ form, etag }: { form: FormData; etag: string }) => sendImport(form, etag),
    onSuccess: () => router.refresh(),
    onError(error) {
      const isStale = error instanceof ProblemError && error.problem.code === 'stale_edit';
      // A new dry run shows the other person's change.
      if (isStale && rehearsal.variables) rehearsal.mutate(rehearsal.variables);
    },
  });
  useEffect(() => () => running.current?.abort(), []);
  // Each stage takes away the button that had the focus.
  useEffect(() => {
    if (running.current) panel.current?.focus();
  }, [rehearsal.status, real.isSuccess]);

  function startOver(): void {
    running.current?.abort();
    real.reset();
    rehearsal.reset();
  }

  function rehearse(files: Dropped[]): void {
    if (real.isPending || files.length === 0) return;
    startOver();
    rehearsal.mutate(files);
  }

  async function confirmAndImport(planned: NonNullable<typeof rehearsal.data>): Promise<void> {
    const harm = planned.results.flatMap(({ name, impact }) =>
      impact
        .filter((each) => needsConfirmation([each]))
        .map((each) => ({ ...each, summary: `${name}: ${each.summary}` })),
    );
    if (harm.length === 0 || (await askAboutImpact(harm))) real.mutate(planned);
  }

  const error = rehearsal.error ?? real.error;
  const rehearsed = rehearsal.data;
  const { listed, unrelated } = withoutUnrelated(real.data ?? rehearsed?.results ?? []);
  const changes = listed.filter(({ status }) => status === 'created' || status === 'updated');
  const others = unrelated + (rehearsed?.unsent ?? 0);
  let progress = `Nothing has changed yet. The result would be: ${summarize(listed)}.`;
  if (real.isPending) progress = 'Importing. It goes on if you leave this page.';
  if (isUnanswered(real.error))
    progress = 'It is not known whether the import ran. Importing again is safe.';
  if (real.data) progress = `Done: ${summarize(listed)}.`;

  return (
    <div
      ref={panel}
      tabIndex={-1}
      role="group"
      aria-label="Import"
      className="space-y-5 outline-none"
    >
      <DropOverlay onFiles={rehearse}>
        You will see what would change before anything does.
      </DropOverlay>
      {error && <Alert tone="danger">{error.message}</Alert>}
      {rehearsed ? (
        <Card
          flush
          title={real.data ? 'Imported' : 'Dry run'}
          description={<span role="status">{progress}</span>}
          actions={
            <>
              <Button
                onClick={startOver}
                disabledReason={real.isPending && 'The import is running.'}
              >
                {real.data ? 'Import more' : 'Cancel'}
              </Button>
              {!real.data && (
                <Button
                  variant="primary"
                  busy={real.isPending}
                  disabledReason={changes.length === 0 && 'These files would change nothing.'}
                  onClick={() => void confirmAndImport(rehearsed)}
                >
                  Import {formatCount(changes.length, 'change')}
                </Button>
              )}
            </>
          }
        >
          <MissingFiles results={listed} />
          <ResultList
            key={real.data ? 'done' : 'planned'}
            results={listed}
            nouns={nouns}
            isDone={real.isSuccess}
          />
          {others > 0 && (
            <p className="text-muted border-t px-4 py-2.5">
              Passed over: {formatCount(others, 'file')} with no configuration for Backlot. A site’s
              media are imported on the command line.
            </p>
          )}
        </Card>
      ) : (
        <Chooser isWorking={rehearsal.isPending} onFiles={rehearse} onCancel={startOver} />
      )}
    </div>
  );
}
