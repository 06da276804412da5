'use client';

import { ChevronDown, Upload } from 'lucide-react';
import type { ReactNode, Ref } from 'react';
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
import { useUploadChoice, type UploadChoice } from './use-upload-choice';

interface Props {
  /** Each remembers a destination of its own. */
  place: 'library' | 'picker';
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

/**
 * The person's choice, unless the list has since turned to private files. A choice that is not on
 * offer stays too: the server refuses that upload, where falling back would publish it.
 */
function schemeFor({ scheme: chosen }: UploadChoice, listed: Scheme | undefined): string {
  const hasTurnedPrivate = listed?.private && listed.scheme !== chosen?.listed;
  return (hasTurnedPrivate ? undefined : chosen?.value) ?? listed?.scheme ?? 'public';
}

/** Every way to add files: the chooser, dropping, pasting and links, and where they go. */
export function UploadControls(props: Props): ReactNode {
  const { queue, schemes, search, scope, onLinkAdded, uploadButton } = props;
  const { sites } = useViewer();
  const [chosen, choose] = useUploadChoice(props.place);
  const { folder = '' } = chosen;
  const listedSite = useSiteForNew(search.site === sharedSite ? null : search.site || scope);
  const isOffered = (site: string | null) => !site || sites.some(({ name }) => name === site);
  const site =
    chosen.site?.scope === scope && isOffered(chosen.site.value) ? chosen.site.value : listedSite;
  const writable = schemes.filter(({ maxUploadBytes }) => maxUploadBytes);
  const scheme = schemeFor(
    chosen,
    writable.find((each) => each.scheme === search.scheme),
  );
  const target = writable.find((each) => each.scheme === scheme);
  const maxBytes = target?.maxUploadBytes;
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
                onChange={({ target: { value } }) =>
                  choose({ scheme: { value, listed: search.scheme } })
                }
              >
                {!target && <option value={scheme}>{scheme}</option>}
              </Select>
            )}
          </Field>
          <Field label="Folder" hint="Optional. It becomes part of each URI.">
            {(control) => (
              <Input
                {...control}
                value={folder}
                onChange={(e) => choose({ folder: e.target.value })}
              />
            )}
          </Field>
          {sites.length > 0 && (
            <Field label="Belongs to">
              {(control) => (
                <SiteSelect
                  {...control}
                  value={site}
                  onChange={(value) => choose({ site: { value, scope } })}
                />
              )}
            </Field>
          )}
        </Popover>
      </div>
    </>
  );
}
