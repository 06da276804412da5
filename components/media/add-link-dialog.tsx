'use client';

import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { useViewer } from '@/components/shell/viewer';
import { request } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Dialog, useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { FormField, TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { LibraryFile } from '@/lib/media/file-schema';
import { SiteSelect } from './site-select';
import { useReloadFiles } from './use-files';

interface Props {
  site: string | null;
  /** What the field starts with, such as a source's `dam://`. */
  start?: string;
  onAdded?(file: LibraryFile): void;
}

function AddLinkForm({ site, start = '', onAdded }: Props): ReactNode {
  const dialog = useDialog();
  const { sites } = useViewer();
  const reload = useReloadFiles();
  const form = useActionForm({
    values: { url: start, site },
    // The route, not an action: the picker opens on pages that hand it none.
    async submit(json) {
      const response = await request('media', { json });
      const file = (await response.json()) as LibraryFile;
      return { ok: true as const, value: { file, isNew: response.status === 201 } };
    },
    onSuccess({ file, isNew }) {
      if (!isNew) toast(`${file.filename} is in the library already`);
      else if (!file.embed || file.embed.fetchedAt) toast.success(`Added ${file.filename}`);
      else
        toast.warning(`Added ${file.filename}. Its provider did not answer, so refresh it later.`);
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
      {sites.length > 0 && (
        <FormField<string | null> name="site" label="Belongs to">
          {(control) => <SiteSelect {...control} />}
        </FormField>
      )}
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
