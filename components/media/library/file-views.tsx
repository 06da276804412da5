'use client';

import Link from 'next/link';
import type { MouseEvent, ReactNode } from 'react';
import { dimensionsOf, fileHref, kindOf, sizeOf } from '@/components/media/file-labels';
import { FileThumbnail } from '@/components/media/file-thumbnail';
import { FileTile, PrivateMark, tileGrid } from '@/components/media/file-tile';
import { SiteName } from '@/components/media/site-select';
import { useViewer } from '@/components/shell/viewer';
import { cn } from '@/components/ui/cn';
import { Checkbox } from '@/components/ui/input';
import { Table, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import type { LibraryFile } from '@/lib/media/file-schema';
import type { Selection } from './use-selection';

interface Props {
  files: LibraryFile[];
  selection: Selection;
}

function SelectBox({ file, selection }: { file: LibraryFile; selection: Selection }): ReactNode {
  return (
    <Checkbox
      aria-label={`Select ${file.filename}`}
      className="block shrink-0"
      checked={selection.has(file)}
      onChange={({ nativeEvent }) =>
        selection.toggle(file, 'shiftKey' in nativeEvent && nativeEvent.shiftKey === true)
      }
    />
  );
}

export function FileGrid({ files, selection }: Props): ReactNode {
  const isSelecting = selection.files.length > 0;
  function selectInstead(event: MouseEvent, file: LibraryFile): void {
    if (!isSelecting || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    selection.toggle(file, event.shiftKey);
  }
  return (
    <ul aria-label="Files" className={tileGrid}>
      {files.map((file) => (
        <li key={file.id} className="group relative min-w-0">
          <Link
            href={fileHref(file)}
            prefetch={false}
            draggable={false}
            className="block rounded-lg outline-offset-4 select-none"
            onClick={(event) => selectInstead(event, file)}
          >
            <FileTile file={file} selected={selection.has(file)} />
          </Link>
          <label
            className={cn(
              'absolute top-0 left-0 p-2.5',
              !isSelecting &&
                'opacity-0 group-focus-within:opacity-100 group-hover:opacity-100 pointer-coarse:opacity-100',
            )}
          >
            <SelectBox file={file} selection={selection} />
          </label>
        </li>
      ))}
    </ul>
  );
}

export function FileTable({ files, selection }: Props): ReactNode {
  const { sites } = useViewer();
  const fact = (heading: string, cell: Column<LibraryFile>['cell']): Column<LibraryFile> => ({
    ...{ heading, cell, secondary: true },
    className: 'text-muted whitespace-nowrap',
  });
  const columns: Column<LibraryFile>[] = [
    {
      heading: 'File',
      className: 'w-full max-w-0',
      cell: (file) => (
        <div className="flex items-center gap-3">
          <SelectBox file={file} selection={selection} />
          <FileThumbnail file={file} className="size-9" />
          <Link href={fileHref(file)} prefetch={false} className="group min-w-0">
            <span className="flex items-center gap-1 font-medium">
              <span className="truncate group-hover:underline">{file.filename}</span>
              <PrivateMark file={file} />
            </span>{' '}
            <span className="text-muted block truncate font-mono text-xs">{file.uri}</span>
          </Link>
        </div>
      ),
    },
    fact('Type', kindOf),
    fact('Pixels', dimensionsOf),
    { ...fact('Size', sizeOf), secondary: false },
    ...(sites.length > 0 ? [fact('Site', ({ site }) => <SiteName site={site} />)] : []),
    fact('Added', ({ createdAt }) => <Time value={createdAt} />),
  ];
  return <Table label="Files" columns={columns} rows={files} rowKey={({ id }) => id} />;
}
