'use client';

import type { ReactNode } from 'react';
import type { ChangeLayer } from '@/components/realms/layer/layer-change';
import { Button } from '@/components/ui/button';
import { Dialog, useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { LayerAddress } from '@/lib/realms/keys';

interface Props {
  address: LayerAddress;
  label: string;
  version: number;
  change: ChangeLayer;
}

function KeyLabelForm({ address, label, version, change }: Props): ReactNode {
  const form = useActionForm({
    values: { label },
    version,
    submit: (typed, from) => change({ ...address, ...typed, version: from }),
    savedVersion: ({ layer }) => layer.version,
    sharesVersion: true,
    success: 'Saved',
    onSuccess: useDialog()?.close,
  });
  return (
    <Form form={form}>
      <TextField name="label" label="Label" hint={`Apps keep using the key “${address.key}”.`} />
      <FormActions />
    </Form>
  );
}

export function RelabelKey(props: Props): ReactNode {
  return (
    <Dialog size="sm" title="Change the label" trigger={<Button>Change the label</Button>}>
      <KeyLabelForm {...props} />
    </Dialog>
  );
}
