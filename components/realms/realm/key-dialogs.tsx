'use client';

import { Plus, Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import type { z } from 'zod';
import type { ChangeLayer } from '@/components/realms/layer/use-layer-edits';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Dialog, useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { MachineNameField, TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { Action } from '@/lib/http/action';
import { describeKeys, layerName, type LayerAddress } from '@/lib/realms/keys';
import { realmHref } from '@/lib/realms/links';
import type { deleteLayer, saveLayer } from '@/lib/realms/write-layers';

interface NewKeyProps {
  realm: string;
  axes: readonly string[];
  save: Action<z.input<typeof saveLayer.input>>;
}

function NewKeyForm({ realm, axes, save }: NewKeyProps): ReactNode {
  const form = useActionForm({
    values: { label: '', key: '' },
    submit: (typed) => save({ realm, ...typed, values: {}, version: null }),
    success: 'Added the key',
    onSuccess: useDialog()?.close,
  });
  const hint = `Use ${describeKeys(axes)}.`;
  return (
    <Form form={form}>
      <TextField name="label" label="Label" hint="Optional." />
      {axes.length > 1 || axes[0] === 'language' ? (
        <TextField mono name="key" label="Key" hint={hint} />
      ) : (
        <MachineNameField fromOptional name="key" label="Key" hint={hint} />
      )}
      <FormActions label="Add" />
    </Form>
  );
}

export function NewKey(props: NewKeyProps): ReactNode {
  const trigger = (
    <Button>
      <Plus /> Add a key
    </Button>
  );
  return (
    <Dialog size="sm" title={`Add a key to ${props.realm}`} trigger={trigger}>
      <NewKeyForm {...props} />
    </Dialog>
  );
}

interface LabelProps {
  address: LayerAddress;
  label: string;
  change: ChangeLayer;
}

function KeyLabelForm({ address, label, change }: LabelProps): ReactNode {
  const form = useActionForm({
    values: { label },
    submit: (typed) => change({ ...address, ...typed }),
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

export function RelabelKey(props: LabelProps): ReactNode {
  return (
    <Dialog size="sm" title="Change the label" trigger={<Button>Change the label</Button>}>
      <KeyLabelForm {...props} />
    </Dialog>
  );
}

interface DeleteProps {
  address: LayerAddress;
  version: number;
  remove: Action<z.input<typeof deleteLayer.input>>;
}

export function DeleteKey({ address, version, remove }: DeleteProps): ReactNode {
  const router = useRouter();
  return (
    <ConfirmDialog
      trigger={
        <Button>
          <Trash2 /> Delete
        </Button>
      }
      title={`Delete ${layerName(address)}?`}
      description="Its overrides go with it, and apps that ask for it get the inherited values. Its history stays, for a key of the same name to restore."
      confirm="Delete"
      action={() => remove({ ...address, version })}
      success={`Deleted ${address.key}`}
      onSuccess={() => router.push(realmHref(address.realm))}
    />
  );
}
