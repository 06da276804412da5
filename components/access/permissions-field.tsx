'use client';

import type { ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { CheckboxList } from '@/components/ui/checkbox-list';
import { FormField } from '@/components/ui/form-fields';
import { can } from '@/lib/access/actor';
import { allPermissions, permissionDescriptions } from '@/lib/access/permissions';

export function PermissionsField(): ReactNode {
  const { actor } = useViewer();
  const options = allPermissions.map((permission) => ({
    value: permission,
    label: permission,
    hint: permissionDescriptions[permission],
    disabled: !can(actor, permission),
  }));
  const limited = options.some(({ disabled }) => disabled);
  return (
    <FormField<string[]>
      group
      name="permissions"
      label="Permissions"
      hint={limited ? 'You can grant only those that you hold yourself.' : undefined}
    >
      {({ value, onChange }) => (
        <CheckboxList className="gap-x-6 sm:grid-cols-2" {...{ options, value, onChange }} />
      )}
    </FormField>
  );
}
