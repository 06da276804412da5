'use client';

import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { Form, FormActions } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { refuseField, useActionForm } from '@/components/ui/use-action-form';
import type { Bundle } from '@/lib/bundles/bundle-schema';
import type { DisplayChoice } from '@/lib/bundles/display/choices';
import type { ConfigEntry } from '@/lib/config/kind';
import type { Saved, SaveInput } from '@/lib/config/save-config';
import type { Action, ActionResult } from '@/lib/http/action';
import { BundlePreview } from './bundle-preview';
import { EditorLayout } from './editor-layout';
import { RuleList } from './rule-list';
import {
  placeError,
  repeatedPattern,
  toMimetypes,
  toValues,
  usableRules,
  type BundleValues,
} from './rules';

interface Props {
  entry: ConfigEntry<Bundle>;
  declared?: Bundle;
  choices: DisplayChoice[];
  readOnly: boolean;
  save: Action<SaveInput, Saved<Bundle>>;
}

export function BundleEditor({ entry, declared, choices, readOnly, save }: Props): ReactNode {
  async function submit(
    { label, rules }: BundleValues,
    version: number | undefined,
  ): Promise<ActionResult<Saved<Bundle>>> {
    const repeat = repeatedPattern(rules);
    if (repeat) return refuseField(repeat.path, repeat.message);
    const data = { label, mimetypes: toMimetypes(rules) };
    const result = await save({ name: entry.name, data, version });
    if (result.ok) return result;
    const errors = result.problem.errors?.flatMap((error) => placeError(rules, error));
    return { ok: false, problem: { ...result.problem, errors } };
  }

  const values = toValues(entry.data);
  const form = useActionForm({
    values,
    version: entry.version,
    submit,
    savedVersion: (saved) => saved.entry.version,
    success: 'Saved',
  });
  const rules = useWatch({ control: form.control, name: 'rules' });
  return (
    <EditorLayout>
      <Form form={form} readOnly={readOnly}>
        <TextField name="label" label="Label" />
        <RuleList choices={choices} declared={declared?.mimetypes} />
        {!readOnly && <FormActions sticky />}
      </Form>
      <BundlePreview mimetypes={toMimetypes(usableRules(rules, choices))} />
    </EditorLayout>
  );
}
