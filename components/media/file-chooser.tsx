'use client';

import { Images } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { useViewer } from '@/components/shell/viewer';
import { Button } from '@/components/ui/button';
import { useDialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { formatCount } from '@/components/ui/format';
import { useDebounced } from '@/components/ui/use-debounced';
import { can } from '@/lib/access/actor';
import { categoryOf } from '@/lib/media/category';
import type { LibraryFile } from '@/lib/media/file-schema';
import { takesStyles } from '@/lib/media/media-file';
import { FileResults } from './file-results';
import { blankSearch, isNarrowed, toFileQuery, type FileFilter } from './file-search';
import { FileTile, tileGrid } from './file-tile';
import { FileToolbar } from './file-toolbar';
import { reportUnseen } from './upload/report-unseen';
import { UploadControls } from './upload/upload-controls';
import { UploadList } from './upload/upload-list';
import { isActive, UploadQueue } from './upload/upload-queue';
import { useUploads } from './upload/use-uploads';
import { useFiles, useSchemes } from './use-files';

export interface ChooserProps {
  filter?: FileFilter;
  /** Offers that site's files and shared ones, and uploads for it. By default, the switcher's. */
  site?: string | null;
  multiple?: boolean;
  onPick(files: LibraryFile[]): void;
}

function fits(file: LibraryFile, { styleable, mimetype = '*', type }: FileFilter = {}): boolean {
  const isOfType = mimetype.endsWith('*')
    ? file.mimetype.startsWith(mimetype.replace(/(\*\/)?\*$/, ''))
    : file.mimetype === mimetype;
  return (
    isOfType && (!styleable || takesStyles(file)) && (!type || categoryOf(file.mimetype) === type)
  );
}

/** The inside of the picker's dialog. */
export function FileChooser({ filter, site, multiple, onPick }: ChooserProps): ReactNode {
  const viewer = useViewer();
  const dialog = useDialog();
  const scope = site === undefined ? viewer.site : site;
  const [search, setSearch] = useState(blankSearch);
  const [picked, setPicked] = useState<LibraryFile[]>([]);
  const [queue] = useState(() => new UploadQueue());
  const q = useDebounced(search.q);
  const list = useFiles(toFileQuery({ ...search, q }, scope, filter));
  const schemes = useSchemes();
  const canAdd = can(viewer.actor, 'media.manage');
  const isPicked = ({ id }: LibraryFile) => picked.some((each) => each.id === id);

  function finish(files: LibraryFile[]): void {
    dialog?.close();
    onPick(files);
  }

  function choose(file: LibraryFile): void {
    if (!multiple) return finish([file]);
    setPicked(isPicked(file) ? picked.filter(({ id }) => id !== file.id) : [...picked, file]);
  }

  function takeAdded(added: LibraryFile[]): void {
    const fitting = added.filter((file) => fits(file, filter));
    for (const { filename } of added.filter((file) => !fitting.includes(file))) {
      toast.warning(`${filename} is in the library now, but this field takes another type.`);
    }
    const hasFailure = queue.read().some(({ state }) => state === 'failed');
    if (multiple) setPicked([...picked, ...fitting.filter((file) => !isPicked(file))]);
    else if (added.length === 1 && fitting.length === 1 && !hasFailure) finish(fitting);
  }

  const uploads = useUploads(queue, takeAdded);
  useEffect(() => () => reportUnseen(queue), [queue]);
  const disabledReason =
    (uploads.some(isActive) && 'Wait for the uploads, or cancel them.') ||
    (picked.length === 0 && 'Choose at least one file.');
  const empty = (
    <EmptyState icon={<Images />} title={isNarrowed(search) ? 'Nothing matches' : 'No files yet'}>
      {canAdd ? 'Drop a file here, or upload one.' : 'The library has no file for this field.'}
    </EmptyState>
  );
  return (
    // The height of the window, less the dialog's margins, padding and title.
    <div className="flex h-[calc(100dvh-7rem)] min-h-96 flex-col gap-3 sm:h-[calc(84dvh-5.25rem)]">
      <FileToolbar
        {...{ search, schemes, scope }}
        hideType={Boolean(filter?.type ?? filter?.mimetype ?? filter?.styleable)}
        onChange={(changes) => setSearch({ ...search, ...changes })}
      />
      <UploadList queue={queue} uploads={uploads} className="max-h-2/5 min-h-22" />
      <div className="-mx-2 min-h-24 flex-1 overflow-y-auto p-2">
        <FileResults list={list} empty={empty}>
          {(files) => (
            <ul aria-label="Files" className={tileGrid}>
              {files.map((file) => (
                <li key={file.id} className="min-w-0">
                  <button
                    type="button"
                    aria-pressed={multiple ? isPicked(file) : undefined}
                    className="group block w-full rounded-lg text-left outline-offset-4"
                    onClick={() => choose(file)}
                  >
                    <FileTile file={file} selected={isPicked(file)} />
                  </button>
                </li>
              ))}
            </ul>
          )}
        </FileResults>
      </div>
      <div className="flex flex-wrap items-center gap-2 border-t pt-3 empty:hidden">
        {canAdd && (
          <UploadControls
            place="picker"
            {...{ queue, schemes, search, scope }}
            onLinkAdded={(file) => takeAdded([file])}
          />
        )}
        {multiple && (
          <Button
            variant="primary"
            className="ml-auto"
            disabledReason={disabledReason}
            onClick={() => finish(picked)}
          >
            Use {picked.length > 0 ? formatCount(picked.length, 'file') : 'files'}
          </Button>
        )}
      </div>
    </div>
  );
}
