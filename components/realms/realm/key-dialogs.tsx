'use client';

import { Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import type { z } from 'zod';
import type { ChangeLayer } from '@/components/realms/layer/use-layer-edits';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Dialog, useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { Action } from '@/lib/http/action';
import { layerName, type LayerAddress } from '@/lib/realms/keys';
import { realmHref } from '@/lib/realms/links';
import type { deleteLayer } from '@/lib/realms/write-layers';

interface LabelProps {
  address: LayerAddress;
  label: string;
  version: number;
  change: ChangeLayer;
}

function KeyLabelForm({ address, label, version, change }: LabelProps): ReactNode {
  const form = useActionForm({
    values: { label },
    version,
    submit: (typed, from) => change({ ...address, ...typed, version: from }),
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
      description="Its overrides go with it, and apps that ask for it get the inherited values. The audit log can restore it."
      confirm="Delete"
      action={() => remove({ ...address, version })}
      success={`Deleted ${address.key}`}
      onSuccess={() => router.push(realmHref(address.realm))}
    />
  );
}
