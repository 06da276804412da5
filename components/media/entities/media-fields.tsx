'use client';

import { ArrowDown, ArrowUp, Languages, Plus, X } from 'lucide-react';
import Link from 'next/link';
import { useState, type ReactNode } from 'react';
import { useController, useFieldArray, useWatch } from 'react-hook-form';
import { fileHref } from '@/components/media/file-labels';
import { FileThumbnail } from '@/components/media/file-thumbnail';
import { MediaPickerDialog } from '@/components/media/media-picker';
import { TextsInput, type TranslatedTexts } from '@/components/media/texts-input';
import { Button, IconButton } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Input } from '@/components/ui/input';
import type { LibraryFile } from '@/lib/media/file-schema';

type MediaRow = TranslatedTexts & { field: string; mediaId: string };

interface Values {
  media: MediaRow[];
  site: string | null;
}

interface RowProps {
  index: number;
  /** Undefined when the viewer may not see it. */
  file: LibraryFile | undefined;
  languages: string[];
  readOnly: boolean;
  children: ReactNode;
}

const unseen = { mimetype: 'application/octet-stream', thumbnailUrl: null };

function MediaField({ index, file, languages, readOnly, children }: RowProps): ReactNode {
  const { field, fieldState } = useController<Values, `media.${number}`>({
    name: `media.${index}`,
  });
  const [open, setOpen] = useState(false);
  const row = field.value;
  const hasTexts = Boolean(row.alt || row.title) || Object.keys(row.translations).length > 0;
  return (
    <li data-field={field.name} className="space-y-3 p-3 pl-4">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <FileThumbnail file={file ?? unseen} className="size-14" />
        <div className="min-w-0 flex-1 basis-32 space-y-1">
          <p className="truncate font-medium">
            {file ? (
              <Link href={fileHref(file)} prefetch={false} className="hover:underline">
                {file.filename}
              </Link>
            ) : (
              'A file outside your access'
            )}
          </p>
          <Input
            aria-label={`Field of file ${index + 1}`}
            aria-invalid={fieldState.invalid}
            placeholder="field"
            spellCheck={false}
            readOnly={readOnly}
            className="h-7 font-mono text-xs"
            value={row.field}
            onChange={(event) => field.onChange({ ...row, field: event.target.value.trim() })}
          />
        </div>
        <div className="ml-auto flex">
          <IconButton
            label="Alt text and title"
            aria-expanded={open}
            className={hasTexts ? 'text-accent-ink' : undefined}
            onClick={() => setOpen(!open)}
          >
            <Languages />
          </IconButton>
          {!readOnly && children}
        </div>
      </div>
      {fieldState.error && <p className="text-danger text-xs">{fieldState.error.message}</p>}
      {open && (
        <TextsInput
          {...{ languages, readOnly }}
          fallback={file}
          value={row}
          onChange={(texts) => field.onChange({ ...row, ...texts })}
        />
      )}
    </li>
  );
}

interface Props {
  files: LibraryFile[];
  languages: string[];
  readOnly: boolean;
}

export function MediaFields({ files, ...shared }: Props): ReactNode {
  const { fields, append, remove, move } = useFieldArray<Values>({ name: 'media' });
  const [site, rows] = useWatch<Values, ['site', 'media']>({ name: ['site', 'media'] });
  const [picked, setPicked] = useState<LibraryFile[]>([]);

  function add(added: LibraryFile[]): void {
    setPicked([...picked, ...added]);
    const blank = { field: rows.at(-1)?.field ?? 'image', alt: '', title: '', translations: {} };
    const items = added.map(({ id }) => ({ ...blank, mediaId: id }));
    append(items, { shouldFocus: false });
  }

  const trigger = (
    <Button>
      <Plus /> Add files
    </Button>
  );
  return (
    <Card
      flush
      title="Media"
      description="Each file is in a named field, and can have its own alt text and title here."
      actions={
        !shared.readOnly && <MediaPickerDialog multiple {...{ site, trigger }} onPick={add} />
      }
    >
      {fields.length > 0 && (
        <ol className="divide-y">
          {fields.map(({ id, mediaId }, index) => (
            <MediaField
              key={id}
              {...{ index, ...shared }}
              file={[...files, ...picked].find((file) => file.id === mediaId)}
            >
              <IconButton
                label="Move up"
                disabledReason={index === 0 && 'It is the first.'}
                onClick={() => move(index, index - 1)}
              >
                <ArrowUp />
              </IconButton>
              <IconButton
                label="Move down"
                disabledReason={index === fields.length - 1 && 'It is the last.'}
                onClick={() => move(index, index + 1)}
              >
                <ArrowDown />
              </IconButton>
              <IconButton label="Remove" onClick={() => remove(index)}>
                <X />
              </IconButton>
            </MediaField>
          ))}
        </ol>
      )}
    </Card>
  );
}
