'use client';

import { useQuery } from '@tanstack/react-query';
import type { ComponentProps, ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { api } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { Dialog, type DialogProps } from '@/components/ui/dialog';
import { Input } from '@/components/ui/input';
import { useDebounced } from '@/components/ui/use-debounced';
import { can } from '@/lib/access/actor';
import type { LibraryFile } from '@/lib/media/file-schema';
import { tryParseUri, uriToPath } from '@/lib/media/uri';
import type { Page } from '@/lib/platform/schemas';
import { FileChooser, type ChooserProps } from './file-chooser';
import { FileThumbnail } from './file-thumbnail';

type PickerDialogProps = ChooserProps & Partial<Omit<DialogProps, 'children'>>;

/** The library in a dialog, with search and uploads. Give it a `trigger`, or `open`. */
export function MediaPickerDialog(props: PickerDialogProps): ReactNode {
  const { filter, site, multiple, onPick, ...dialog } = props;
  return (
    <Dialog size="xl" title={multiple ? 'Choose files' : 'Choose a file'} {...dialog}>
      <FileChooser {...{ filter, site, multiple, onPick }} />
    </Dialog>
  );
}

function Picture({ uri, canRead }: { uri: string; canRead: boolean }): ReactNode {
  const isUri = tryParseUri(uri) !== undefined;
  const isOwnImage = isUri && /^module:\/\/backlot\/[\w-]+\.(?:png|jpg)$/.test(uri);
  const { data: file } = useQuery({
    queryKey: ['files', 'uri', uri],
    queryFn: async () =>
      (await api<Page<LibraryFile>>(`media?${new URLSearchParams({ uri })}`)).items[0] ?? null,
    enabled: isUri && canRead && !isOwnImage,
  });
  const thumbnailUrl = isOwnImage ? `/files/${uriToPath(uri)}` : null;
  return (
    <FileThumbnail file={file ?? { mimetype: 'image/png', thumbnailUrl }} className="size-8" />
  );
}

interface Props
  extends Pick<ChooserProps, 'filter' | 'site'>, Omit<ComponentProps<'input'>, 'onChange'> {
  /** A URI, or blank. It can be typed too, for a file outside the library or a `[var:name]`. */
  value: string;
  /** `file` comes with a choice from the library. */
  onChange(uri: string, file?: LibraryFile): void;
}

/** The field for every form that needs a file. Other props go to its text box. */
export function MediaPicker(props: Props): ReactNode {
  const { value, onChange, filter, site, className, ...input } = props;
  const canRead = can(useViewer().actor, ['media.read', 'media.manage']);
  const trigger = (
    <Button
      disabled={input.disabled || input.readOnly}
      disabledReason={!canRead && 'Browsing the library needs the permission media.read.'}
    >
      Choose…
    </Button>
  );
  return (
    <div className={cn('flex min-w-0 flex-wrap items-center gap-2', className)}>
      <Picture uri={useDebounced(value)} canRead={canRead} />
      <Input
        spellCheck={false}
        autoCapitalize="none"
        placeholder="No file"
        className="flex-1 basis-28 truncate font-mono text-xs"
        {...input}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
      <MediaPickerDialog
        {...{ filter, site, trigger }}
        onPick={([file]) => file && onChange(file.uri, file)}
      />
    </div>
  );
}
