'use client';

import { Copy } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useConfigActions } from '@/components/config/config-actions';
import { Button } from '@/components/ui/button';
import { CreateDialog } from '@/components/ui/create-dialog';
import { Dialog, useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { MachineNameField, TextField } from '@/components/ui/form-fields';
import { confirmLeaving } from '@/components/ui/unsaved-changes';
import { useActionForm } from '@/components/ui/use-action-form';
import type { Action } from '@/lib/http/action';

interface Names {
  label: string;
  name: string;
}

function NameForm(props: {
  label: string;
  verb: string;
  submit: Action<Names, { name: string }>;
}): ReactNode {
  const router = useRouter();
  const dialog = useDialog();
  const form = useActionForm({
    values: { label: props.label, name: '' },
    submit: (names) => props.submit(names),
    onSuccess({ name }) {
      dialog?.close();
      router.push(`/admin/styles/${name}`);
    },
  });
  return (
    <Form form={form} disposable>
      <TextField name="label" label="Label" placeholder="Article header" autoFocus />
      <MachineNameField />
      <FormActions label={props.verb} />
    </Form>
  );
}

export function NewStyle(): ReactNode {
  const { save } = useConfigActions();
  return (
    <CreateDialog size="sm" title="New image style" label="New style">
      <NameForm
        label=""
        verb="Create"
        submit={({ name, label }) =>
          save({ kind: 'style', name, data: { label, effects: [] }, version: null })
        }
      />
    </CreateDialog>
  );
}

interface DuplicateProps {
  from: Names;
  duplicate: Action<Names & { from: string }, { name: string }>;
  disabledReason: string | false;
}

export function DuplicateStyle({ from, duplicate, disabledReason }: DuplicateProps): ReactNode {
  const trigger = (
    <Button
      disabledReason={disabledReason}
      onClick={(event) => confirmLeaving() || event.preventDefault()}
    >
      <Copy /> Duplicate
    </Button>
  );
  return (
    <Dialog
      size="sm"
      title={`Duplicate ${from.label}`}
      description="The copy is of the saved style."
      trigger={trigger}
    >
      <NameForm
        label={`${from.label} copy`}
        verb="Duplicate"
        submit={(names) => duplicate({ ...names, from: from.name })}
      />
    </Dialog>
  );
}
