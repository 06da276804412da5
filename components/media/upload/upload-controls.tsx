'use client';

import { ChevronDown, Upload } from 'lucide-react';
import { useState, type ReactNode, type Ref } from 'react';
import { AddLinkDialog } from '@/components/media/add-link-dialog';
import type { FileSearch } from '@/components/media/file-search';
import { SiteName, SiteSelect, useSiteForNew } from '@/components/media/site-select';
import { useViewer } from '@/components/shell/viewer';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Input, Select } from '@/components/ui/input';
import { Popover } from '@/components/ui/popover';
import type { LibraryFile } from '@/lib/media/file-schema';
import type { Scheme } from '@/lib/media/list-schemes';
import { sharedSite } from '@/lib/media/media-file';
import { ChooseFilesButton } from './choose-files-button';
import { DropOverlay } from './drop-overlay';
import type { Dropped } from './dropped-files';
import type { UploadQueue } from './upload-queue';

interface Props {
  queue: UploadQueue;
  schemes: Scheme[];
  /** New files go where the list looks, unless the person says otherwise. */
  search: FileSearch;
  scope: string | null;
  onLinkAdded?(file: LibraryFile): void;
  uploadButton?: Ref<HTMLButtonElement>;
}

const hints: Record<string, string> = {
  public: 'Anyone with the URL can fetch them.',
  private: 'They need a permission, or a signed URL that expires.',
  temporary: 'Private, and removed after some hours.',
};

/** Every way to add files: the chooser, dropping, pasting and links, and where they go. */
export function UploadControls(props: Props): ReactNode {
  const { queue, schemes, search, scope, onLinkAdded, uploadButton } = props;
  const { sites } = useViewer();
  const [chosen, setChosen] = useState<{ scheme?: string; site?: string | null }>({});
  const [folder, setFolder] = useState('');
  const listedSite = useSiteForNew(search.site === sharedSite ? null : search.site || scope);
  const site = chosen.site === undefined ? listedSite : chosen.site;
  const writable = schemes.filter(({ maxUploadBytes }) => maxUploadBytes);
  const target = writable.find((each) => each.scheme === (chosen.scheme ?? search.scheme));
  const { scheme = 'public', maxUploadBytes: maxBytes } = target ?? writable[0] ?? {};
  const steps = folder.split(/[/\\]/).flatMap((step) => (step.trim() ? `${step.trim()}/` : []));
  const root = `${scheme}://${steps.join('')}`;

  const upload = (dropped: Dropped[]): void =>
    queue.add(
      dropped.map(({ file, folder: inner }) => {
        const fields = { uri: root + inner, site: site ?? '' };
        return { method: 'POST', path: 'media', file, fields, maxBytes };
      }),
    );

  const destination = (
    <>
      {root}
      {site && (
        <>
          {' '}
          for <SiteName site={site} />
        </>
      )}
    </>
  );
  const trigger = (
    <Button title="Where uploads go" className="text-muted max-w-52 rounded-l-none font-normal">
      <span className="truncate">to {destination}</span> <ChevronDown />
    </Button>
  );
  return (
    <>
      <DropOverlay onFiles={upload}>to {destination}</DropOverlay>
      <AddLinkDialog site={site} onAdded={onLinkAdded} />
      <div className="flex">
        <ChooseFilesButton
          ref={uploadButton}
          multiple
          variant="primary"
          className="rounded-r-none focus-visible:z-10"
          onFiles={(files) => upload(files.map((file) => ({ file, folder: '' })))}
        >
          <Upload /> Upload
        </ChooseFilesButton>
        <Popover label="Where uploads go" align="end" trigger={trigger} className="space-y-3">
          <Field label="Scheme" hint={hints[scheme]}>
            {(control) => (
              <Select
                {...control}
                value={scheme}
                options={writable.map((each) => ({ value: each.scheme, label: each.label }))}
                onChange={(event) => setChosen({ ...chosen, scheme: event.target.value })}
              />
            )}
          </Field>
          <Field label="Folder" hint="Optional. It becomes part of each URI.">
            {(control) => (
              <Input {...control} value={folder} onChange={(e) => setFolder(e.target.value)} />
            )}
          </Field>
          {sites.length > 0 && (
            <Field label="Belongs to">
              {(control) => (
                <SiteSelect
                  {...control}
                  value={site}
                  onChange={(value) => setChosen({ ...chosen, site: value })}
                />
              )}
            </Field>
          )}
        </Popover>
      </div>
    </>
  );
}
