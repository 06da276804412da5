'use client';

import { Globe, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { DeleteFilesDialog, type DeleteActions } from '@/components/media/delete-files-dialog';
import { SiteSelect, useSiteForNew } from '@/components/media/site-select';
import { useReloadFiles } from '@/components/media/use-files';
import { useViewer } from '@/components/shell/viewer';
import { Button, IconButton } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/code-block';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Field } from '@/components/ui/field';
import { formatCount } from '@/components/ui/format';
import { can, canChangeSite } from '@/lib/access/actor';
import type { Action } from '@/lib/http/action';
import type { LibraryFile } from '@/lib/media/file-schema';
import type { Scheme } from '@/lib/media/list-schemes';
import { maxSelection } from '@/lib/media/media-file';
import { schemeOf } from '@/lib/media/uri';
import type { Selection } from './use-selection';

export interface BulkActions extends DeleteActions {
  move: Action<{ ids: string[]; site: string | null }>;
}

interface Props {
  selection: Selection;
  listed: LibraryFile[];
  schemes: Scheme[];
  actions: BulkActions;
}

export function SelectionBar({ selection, listed, schemes, actions }: Props): ReactNode {
  const { actor, sites } = useViewer();
  const reload = useReloadFiles();
  const [site, setSite] = useState(useSiteForNew());
  const { files } = selection;
  const count = formatCount(files.length, 'file');
  const daysOf = ({ uri }: LibraryFile) =>
    schemes.find(({ scheme }) => scheme === schemeOf(uri))?.keepDays ?? 0;
  const keepDays = Math.min(...files.map(daysOf));
  const canManage = can(actor, 'media.manage');
  const disabledReason =
    (files.length > maxSelection && `Select at most ${maxSelection} files at once.`) ||
    (files.some((file) => !canChangeSite(actor, file.site)) &&
      'Only someone with access to all sites can change a shared file.');
  return (
    <section
      aria-label="Selection"
      className="floating mx-auto flex flex-wrap items-center justify-center gap-2 p-2 pl-3"
    >
      <p role="status" className="font-medium">
        {files.length} selected
      </p>
      {files.length < listed.length && (
        <Button variant="ghost" onClick={() => selection.set(listed)}>
          Select all {listed.length}
        </Button>
      )}
      <div className="flex items-center gap-2">
        <CopyButton label="Copy the URIs" text={files.map(({ uri }) => uri).join('\n')} />
        {canManage && sites.length > (actor.sites ? 1 : 0) && (
          <ConfirmDialog
            harmless
            trigger={
              <Button disabledReason={disabledReason}>
                <Globe /> Move
              </Button>
            }
            title={`Move ${count}`}
            description="URIs and URLs stay as they are."
            confirm="Move"
            action={() => actions.move({ ids: files.map(({ id }) => id), site })}
            success={`Moved ${count}`}
            onSuccess={() => {
              selection.set([]);
              void reload();
            }}
          >
            <Field label="Belongs to">
              {(control) => <SiteSelect {...control} value={site} onChange={setSite} />}
            </Field>
          </ConfirmDialog>
        )}
        {canManage && <DeleteFilesDialog {...{ files, actions, keepDays, disabledReason }} />}
        <IconButton label="Clear the selection" onClick={() => selection.set([])}>
          <X />
        </IconButton>
      </div>
    </section>
  );
}
