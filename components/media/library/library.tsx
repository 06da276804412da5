'use client';

import { Images, LayoutGrid, List, SearchX } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { FileResults } from '@/components/media/file-results';
import { blankSearch, isNarrowed, readSearch, toFileQuery } from '@/components/media/file-search';
import { FileToolbar } from '@/components/media/file-toolbar';
import { UploadControls } from '@/components/media/upload/upload-controls';
import { UploadList } from '@/components/media/upload/upload-list';
import { UploadQueue } from '@/components/media/upload/upload-queue';
import { useUploads } from '@/components/media/upload/use-uploads';
import { useFiles, useSchemes } from '@/components/media/use-files';
import { Page } from '@/components/shell/page';
import { useViewer } from '@/components/shell/viewer';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Segmented } from '@/components/ui/segmented';
import { can } from '@/lib/access/actor';
import type { LibraryFile } from '@/lib/media/file-schema';
import type { Scheme } from '@/lib/media/list-schemes';
import type { Page as ListPage } from '@/lib/platform/schemas';
import { FileGrid, FileTable } from './file-views';
import { SelectionBar, type BulkActions } from './selection-bar';
import { useAddress } from './use-address';
import { useSelection } from './use-selection';

/** One for the tab, so that a batch is still there after a look at another page. */
const queue = new UploadQueue();

const views = [
  { value: 'grid', label: 'Grid', icon: <LayoutGrid /> },
  { value: 'list', label: 'List', icon: <List /> },
];

interface Props {
  /** What the server found for the address that it was asked for. */
  first: { query: string; page: ListPage<LibraryFile> };
  schemes: Scheme[];
  actions: BulkActions;
}

export function Library({ first, actions, ...given }: Props): ReactNode {
  const { actor, site: scope } = useViewer();
  const { typed, settled, change } = useAddress();
  const search = readSearch(typed);
  const query = toFileQuery(readSearch(settled), scope);
  const list = useFiles(query, query === first.query ? first.page : undefined);
  const schemes = useSchemes(given.schemes);
  const selection = useSelection(list.files ?? []);
  const uploads = useUploads(queue);
  const canAdd = can(actor, 'media.manage');
  const View = typed.view === 'list' ? FileTable : FileGrid;

  const uploadButton = useRef<HTMLButtonElement>(null);
  const controls = (
    <UploadControls place="library" {...{ queue, schemes, search, scope, uploadButton }} />
  );
  const choose = <Button onClick={() => uploadButton.current?.click()}>Choose files</Button>;

  const empty = isNarrowed(readSearch(settled)) ? (
    <EmptyState
      icon={<SearchX />}
      title="Nothing matches"
      action={<Button onClick={() => change({ ...blankSearch })}>Clear the search</Button>}
    >
      The search looks at names, folders, alts and titles in every language.
    </EmptyState>
  ) : (
    <EmptyState icon={<Images />} title="No files yet" action={canAdd && choose}>
      Images, videos, documents and links live here, ready for styles and bundles.
      {canAdd && ' Drop files or folders anywhere on this page, or paste an image.'}
    </EmptyState>
  );

  return (
    <Page title="Library" width="full" actions={canAdd && controls}>
      <FileToolbar {...{ search, schemes, scope }} onChange={change}>
        <Segmented
          label="View"
          options={views}
          value={typed.view === 'list' ? 'list' : 'grid'}
          onChange={(view) => change({ view: view === 'list' ? view : '' })}
        />
      </FileToolbar>
      <FileResults list={list} empty={empty}>
        {(files) => <View files={files} selection={selection} />}
      </FileResults>
      {selection.files.length > 0 ? (
        <div className="pointer-events-none sticky bottom-4 z-20 flex flex-col gap-2 *:pointer-events-auto">
          <UploadList {...{ queue, uploads }} className="w-88 max-w-full self-end shadow-lg" />
          <SelectionBar {...{ selection, schemes, actions }} listed={list.files ?? []} />
        </div>
      ) : (
        <UploadList
          {...{ queue, uploads }}
          className="fixed right-4 bottom-4 z-20 w-88 max-w-[calc(100vw-2rem)] shadow-lg"
        />
      )}
    </Page>
  );
}
