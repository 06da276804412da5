'use client';

import Form from 'next/form';
import type { ReactNode } from 'react';
import { SearchInput, Select } from '@/components/ui/input';

interface Props {
  kinds: string[];
  kind?: string;
  name?: string;
  actorId?: string;
}

export function AuditFilters({ kinds, kind, name, actorId }: Props): ReactNode {
  return (
    <Form action="/admin/audit" prefetch={false} className="flex flex-wrap gap-2">
      <Select
        name="kind"
        aria-label="Kind"
        className="w-44"
        defaultValue={kind}
        options={[
          { value: '', label: 'All kinds' },
          ...kinds.map((value) => ({ value, label: value })),
        ]}
        onChange={(event) => event.target.form?.requestSubmit()}
      />
      <SearchInput name="name" label="Exact name" defaultValue={name} className="w-64" />
      {actorId && <input type="hidden" name="actorId" value={actorId} />}
    </Form>
  );
}
