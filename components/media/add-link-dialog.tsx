'use client';

import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { request } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Dialog, useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { AddedFile, LibraryFile } from '@/lib/media/file-schema';
import { SiteField } from './site-select';
import { useReloadFiles } from './use-files';

interface Props {
  site: string | null;
  /** What the field starts with, such as a source's `dam://`. */
  start?: string;
  onAdded?(file: LibraryFile): void;
}

function AddLinkForm({ site, start = '', onAdded }: Props): ReactNode {
  const dialog = useDialog();
  const reload = useReloadFiles();
  const form = useActionForm({
    values: { url: start, site },
    // The route, not an action: the picker opens on pages that hand it none.
    async submit(json) {
      const response = await request('media', { json });
      const { warnings, ...file } = (await response.json()) as AddedFile;
      return { ok: true as const, value: { file, warnings, isNew: response.status === 201 } };
    },
    onSuccess({ file, warnings, isNew }) {
      const title = isNew ? `Added ${file.filename}` : `${file.filename} is in the library already`;
      if (warnings) toast.warning(title, { description: warnings.join(' '), duration: 15_000 });
      else (isNew ? toast.success : toast)(title);
      dialog?.close();
      void reload();
      onAdded?.(file);
    },
  });
  return (
    <Form form={form} disposable>
      <TextField
        mono
        name="url"
        label="Link"
        hint="A YouTube, Vimeo or Flickr link or embed code, or a file in a remote source or a folder, by its URL or URI."
      />
      <SiteField />
      <FormActions label="Add" />
    </Form>
  );
}

export function AddLinkDialog(props: Props): ReactNode {
  const trigger = (
    <Button>
      <Link2 /> {props.start ? 'Add a file' : 'Add a link'}
    </Button>
  );
  return (
    <Dialog title={props.start ? 'Add a file' : 'Add a link'} trigger={trigger}>
      <AddLinkForm {...props} />
    </Dialog>
  );
}
