'use client';

import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { Check, ChevronDown, Upload } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { useReloadFiles } from '@/components/media/use-files';
import { useViewer } from '@/components/shell/viewer';
import { Alert } from '@/components/ui/alert';
import { api } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import type { ControlProps } from '@/components/ui/field';
import { controlClasses } from '@/components/ui/input';
import { Popover } from '@/components/ui/popover';
import { SearchList, type Choice } from '@/components/ui/search-list';
import { Loading } from '@/components/ui/spinner';
import { can } from '@/lib/access/actor';
import type { Font } from '@/lib/images/text/fonts/list-fonts';
import type { Page } from '@/lib/platform/schemas';

const origins: Record<Font['origin'], string> = {
  uploaded: 'Uploaded',
  folder: 'In configured folders',
  bundled: 'Bundled',
  installed: 'Installed on the server',
};

function useFonts() {
  return useQuery({
    queryKey: ['fonts'],
    queryFn: () => api<Page<Font>>('fonts'),
    staleTime: 30_000,
  });
}

function FontRow({ font, chosen }: { font: Font; chosen: boolean }): ReactNode {
  return (
    <>
      <span className="min-w-0 flex-1 py-1">
        <span className="block truncate text-xs font-medium">{font.name}</span>
        <img
          alt=""
          loading="lazy"
          src={`/api/v1/fonts/specimen?${new URLSearchParams({ font: font.font })}`}
          className="h-7 w-full object-cover object-left opacity-90 dark:invert"
        />
      </span>
      {chosen && <Check role="img" aria-label="Chosen" />}
    </>
  );
}

function FontUpload({ onChoose }: { onChoose(font: string): void }): ReactNode {
  const { actor } = useViewer();
  const queries = useQueryClient();
  const reloadFiles = useReloadFiles();
  const input = useRef<HTMLInputElement>(null);
  const upload = useMutation({
    mutationFn(file: File) {
      const body = new FormData();
      body.set('file', file);
      return api<Font>('fonts', { method: 'POST', body });
    },
    async onSuccess({ font }) {
      await queries.invalidateQueries({ queryKey: ['fonts'] });
      onChoose(font);
      void reloadFiles();
    },
  });
  return (
    <div className="flex flex-col gap-2 border-t p-2">
      {upload.error && <Alert tone="danger">{upload.error.message}</Alert>}
      <Button
        className="w-full"
        busy={upload.isPending}
        disabledReason={
          !can(actor, 'media.manage') && 'Uploading needs the permission media.manage.'
        }
        onClick={() => input.current?.click()}
      >
        <Upload /> Upload a font
        <span className="text-muted text-xs font-normal">TTF, OTF, WOFF, WOFF2</span>
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        accept=".ttf,.otf,.woff,.woff2"
        onChange={({ target }) => {
          if (target.files?.[0]) upload.mutate(target.files[0]);
          target.value = '';
        }}
      />
    </div>
  );
}

interface MenuProps {
  trigger: ReactNode;
  value?: string;
  onChange(font: string): void;
}

/** Every font with a line drawn in it, and a way to upload another. */
export function FontMenu({ trigger, value, onChange }: MenuProps): ReactNode {
  const [open, setOpen] = useState(false);
  const fonts = useFonts();
  const choose = (font: string): void => {
    setOpen(false);
    onChange(font);
  };
  const choices = fonts.data?.items.map((font): Choice => ({
    value: font.font,
    label: font.name,
    group: origins[font.origin],
    content: <FontRow font={font} chosen={font.font === value} />,
  }));
  const typed = (search: string): Choice[] =>
    /[/.[]/.test(search) ? [{ value: search, label: search, group: 'Use as typed' }] : [];
  return (
    <Popover
      label="Fonts"
      trigger={trigger}
      open={open}
      onOpenChange={setOpen}
      className="w-80 p-0"
    >
      {fonts.error && <Alert tone="danger">{fonts.error.message}</Alert>}
      {fonts.isPending && <Loading />}
      {choices && (
        <SearchList label="Search fonts" choices={choices} extra={typed} onChoose={choose} />
      )}
      <FontUpload onChoose={choose} />
    </Popover>
  );
}

export function FontPicker(props: Partial<ControlProps> & Omit<MenuProps, 'trigger'>): ReactNode {
  const { value = '', onChange, ...control } = props;
  const name = useFonts().data?.items.find(({ font }) => font === value)?.name;
  const trigger = (
    <button
      type="button"
      title={value}
      className={cn(controlClasses, 'flex h-8 items-center gap-2 pr-2 text-left')}
      {...control}
    >
      <span className="flex-1 truncate">{name ?? (value.split('/').at(-1) || 'Choose…')}</span>
      <ChevronDown className="text-muted size-4 shrink-0" />
    </button>
  );
  return <FontMenu {...{ trigger, value, onChange }} />;
}
