'use client';

import { ArrowDown, ArrowUp, Plus, X } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { useFieldArray, useWatch } from 'react-hook-form';
import { useConfigActions } from '@/components/config/config-actions';
import { Button, IconButton } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Form, FormActions } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import type { Option } from '@/components/ui/input';
import { useActionForm } from '@/components/ui/use-action-form';
import type { ResponsiveSet } from '@/lib/bundles/responsive-set-schema';
import type { ConfigEntry } from '@/lib/config/kind';
import { EditorLayout } from './editor-layout';
import { SetPreview } from './set-preview';
import { StylesField } from './styles-field';

function Sources({ styles, sizes }: { styles: Option[]; sizes: string }): ReactNode {
  const { fields, append, remove, swap } = useFieldArray<ResponsiveSet>({ name: 'sources' });
  const addButton = useRef<HTMLButtonElement>(null);
  const add = (
    <Button ref={addButton} size="sm" onClick={() => append({ media: '', styles: [], sizes })}>
      <Plus /> Add a source
    </Button>
  );
  return (
    <Card flush title="Sources" actions={add}>
      <div className="divide-y">
        {fields.map(({ id }, index) => (
          <div
            key={id}
            role="group"
            aria-label={`Source ${index + 1}`}
            className="space-y-3 p-4 pt-2"
          >
            <div className="-mr-1.5 flex items-center">
              <h3 className="mr-auto font-semibold">Source {index + 1}</h3>
              <IconButton
                size="sm"
                label="Move up"
                disabledReason={index === 0 && 'It is the first.'}
                onClick={() => swap(index, index - 1)}
              >
                <ArrowUp />
              </IconButton>
              <IconButton
                size="sm"
                label="Move down"
                disabledReason={index === fields.length - 1 && 'It is the last.'}
                onClick={() => swap(index, index + 1)}
              >
                <ArrowDown />
              </IconButton>
              <IconButton
                size="sm"
                label="Remove source"
                onClick={() => {
                  remove(index);
                  addButton.current?.focus();
                }}
              >
                <X />
              </IconButton>
            </div>
            <TextField
              mono
              name={`sources.${index}.media`}
              label="Media query"
              placeholder="(max-width: 600px)"
            />
            <StylesField name={`sources.${index}.styles`} options={styles} />
            <TextField mono name={`sources.${index}.sizes`} label="Sizes" placeholder="100vw" />
          </div>
        ))}
        <p className="text-muted px-4 py-3 text-xs">
          A source gives some screens another crop, or, without a media query, another format. The
          first that fits replaces the styles above.
        </p>
      </div>
    </Card>
  );
}

interface Props {
  entry: ConfigEntry<ResponsiveSet>;
  styles: Option[];
  readOnly: boolean;
}

export function SetEditor({ entry, styles, readOnly }: Props): ReactNode {
  const { save } = useConfigActions();
  const form = useActionForm({
    values: { ...entry.data, sources: entry.data.sources.map((each) => ({ media: '', ...each })) },
    version: entry.version,
    submit: (data, version) => save({ kind: 'responsive-set', name: entry.name, data, version }),
    success: 'Saved',
  });
  const [chosen, sizes, sources] = useWatch({
    control: form.control,
    name: ['styles', 'sizes', 'sources'],
  });
  return (
    <EditorLayout>
      <Form form={form} readOnly={readOnly}>
        <TextField name="label" label="Label" />
        <StylesField
          name="styles"
          options={styles}
          hint="The same picture in several widths. The browser fetches one."
        />
        <TextField
          mono
          name="sizes"
          label="Sizes"
          placeholder="100vw"
          hint="Tells the browser how wide your page’s CSS makes the image, such as (min-width: 800px) 50vw, 100vw. “fixed” shows the narrowest style at its own size, and keeps the wider for dense screens."
        />
        <Sources {...{ styles, sizes }} />
        {!readOnly && <FormActions sticky />}
      </Form>
      <SetPreview
        {...{ styles: chosen, sizes }}
        sources={sources.filter((source) => source.styles.length > 0)}
      />
    </EditorLayout>
  );
}
