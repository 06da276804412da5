'use client';

import type { ReactNode } from 'react';
import { useController } from 'react-hook-form';
import { onThisHost } from '@/components/media/file-labels';
import { SiteField } from '@/components/media/site-select';
import { TextsInput, type TranslatedTexts } from '@/components/media/texts-input';
import { useReloadFiles } from '@/components/media/use-files';
import { useViewer } from '@/components/shell/viewer';
import { Card } from '@/components/ui/card';
import { Form, FormActions } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { Action } from '@/lib/http/action';
import type { LibraryFile } from '@/lib/media/file-schema';
import type { Texts } from '@/lib/media/media-file';
import type { updateFile } from '@/lib/media/update-file';
import { FilePreview } from './file-preview';
import type { Framing } from './framing';
import { FramingEditor } from './framing-editor';
import { StylePreviews, type StyleChoice } from './style-previews';

interface Props {
  file: LibraryFile;
  picture: { url: string; width: number; height: number } | null;
  styles: StyleChoice[];
  cropNames: string[];
  languages: string[];
  readOnly: boolean;
  save: Action<Parameters<typeof updateFile>[1]>;
  /** Under the form, and under the pictures. */
  aside: ReactNode;
  children: ReactNode;
}

interface Values {
  filename: string;
  site: string | null;
  /** Only for a provider's video. */
  start?: string;
  texts: TranslatedTexts;
  framing: Framing;
}

/** An update merges by name, so what the form no longer has must be named, with null. */
function replacing<Value>(
  before: object,
  after: Record<string, Value>,
): Record<string, Value | null> {
  return { ...Object.fromEntries(Object.keys(before).map((name) => [name, null])), ...after };
}

function toChanges(file: LibraryFile, { texts, framing, ...rest }: Values) {
  const whole = Object.entries(texts.translations).map(([tag, given]): [string, Texts] => [
    tag,
    { alt: '', title: '', ...given },
  ]);
  return {
    ...{ ...rest, alt: texts.alt, title: texts.title, focalPoint: framing.focalPoint },
    translations: replacing(file.translations, Object.fromEntries(whole)),
    crops: replacing(file.crops, framing.crops),
  };
}

export function FileEditor(props: Props): ReactNode {
  const { file, picture, styles, cropNames, languages, readOnly } = props;
  const { id, filename, site, alt, title, translations, focalPoint, crops } = file;
  const { baseUrl } = useViewer();
  const reload = useReloadFiles();
  const isVideo = file.embed?.kind === 'video';
  const form = useActionForm<Values, unknown>({
    values: {
      filename,
      site,
      ...(isVideo && { start: String(file.embed?.start ?? '') }),
      texts: { alt, title, translations },
      framing: { focalPoint, crops },
    },
    version: file.version,
    // Replacing the file raises its version too.
    sharesVersion: true,
    submit: (values, version) => props.save({ id, version, ...toChanges(file, values) }),
    success: 'Saved',
    onSuccess: () => void reload(),
  });
  const { field: framing } = useController({ name: 'framing', control: form.control });
  const { field: texts } = useController({ name: 'texts', control: form.control });

  return (
    <Form
      form={form}
      className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_21rem] lg:grid-rows-[auto_1fr]"
    >
      {picture ? (
        <FramingEditor
          image={{ ...picture, url: onThisHost(picture.url, baseUrl), alt: alt || filename }}
          {...{ cropNames, readOnly }}
          value={framing.value}
          onChange={framing.onChange}
        />
      ) : (
        <FilePreview key={file.hash} file={file} />
      )}
      <div className="min-w-0 space-y-5 lg:row-span-2">
        <Card>
          <div className="space-y-4">
            <TextsInput
              {...{ languages, readOnly }}
              value={texts.value}
              onChange={texts.onChange}
            />
            <TextField
              name="filename"
              label="Name"
              hint={!file.embed && 'It downloads under this name. The URI stays.'}
              readOnly={readOnly}
            />
            {isVideo && (
              <TextField
                name="start"
                label="Starts at"
                hint="Wherever it is used. In seconds, or as 1m30s or 1:30."
                readOnly={readOnly}
              />
            )}
            <SiteField disabled={readOnly} />
            {!readOnly && <FormActions />}
          </div>
        </Card>
        {props.aside}
      </div>
      <div className="min-w-0 space-y-5">
        {picture && <StylePreviews file={file} styles={styles} framing={framing.value} />}
        {props.children}
      </div>
    </Form>
  );
}
