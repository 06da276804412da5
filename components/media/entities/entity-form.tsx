'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { SiteField } from '@/components/media/site-select';
import { unreachable } from '@/components/ui/api';
import { Card } from '@/components/ui/card';
import { Form, FormActions } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { Action } from '@/lib/http/action';
import { entityHref, type Entity } from '@/lib/media/entities/entity';
import type { saveEntity } from '@/lib/media/entities/save-entity';
import type { LibraryFile } from '@/lib/media/file-schema';
import type { FieldError } from '@/lib/platform/errors';
import { fromRows, toRows, type FieldRow } from './field-rows';
import { MediaFields } from './media-fields';
import { PlainFields } from './plain-fields';

export type SaveEntity = Action<Parameters<typeof saveEntity>[1], { entity: Entity }>;

interface Props {
  entity: Entity;
  files: LibraryFile[];
  languages: string[];
  readOnly: boolean;
  save: SaveEntity;
  /** As `save`, but it leaves the page alone, whose address a move outdates. */
  move: SaveEntity;
}

/** The server names a field by its name, the form by its row. */
function onRow(rows: FieldRow[], error: FieldError): FieldError {
  const index = rows.findIndex(({ name }) => `${error.path}.`.startsWith(`fields.${name.trim()}.`));
  return index < 0 ? error : { ...error, path: `fields.${index}` };
}

export function EntityForm({ entity, files, languages, readOnly, save, move }: Props): ReactNode {
  const { type, id, label, site } = entity;
  const router = useRouter();
  const media = entity.media.map((item) => ({ alt: '', title: '', translations: {}, ...item }));
  const form = useActionForm({
    values: { label, site, fields: toRows(entity.fields), media },
    version: entity.version,
    async submit(values, version) {
      const { fields, errors } = fromRows(values.fields);
      if (errors.length > 0) return { ok: false, problem: { ...unreachable, status: 422, errors } };
      const result = await (values.site === site ? save : move)({
        ...values,
        type,
        id,
        from: site,
        fields,
        version,
      });
      if (result.ok) return result;
      const placed = result.problem.errors?.map((error) => onRow(values.fields, error));
      return { ok: false, problem: { ...result.problem, errors: placed } };
    },
    savedVersion: (saved) => saved.entity.version,
    success: 'Saved',
    onSuccess({ entity: saved }) {
      if (saved.site !== site) router.replace(entityHref(saved));
    },
  });
  return (
    <Form form={form} className="gap-5">
      <Card>
        <div className="flex flex-wrap gap-4">
          <TextField name="label" label="Label" readOnly={readOnly} className="grow-2 basis-48" />
          <SiteField disabled={readOnly} className="grow basis-40" />
        </div>
      </Card>
      <MediaFields {...{ files, languages, readOnly }} />
      <PlainFields readOnly={readOnly} />
      {!readOnly && <FormActions sticky />}
    </Form>
  );
}
