'use client';

import Form from 'next/form';
import type { ReactNode } from 'react';
import { SearchInput, Select, type Option } from '@/components/ui/input';

interface Props {
  kinds: Option[];
  kind?: string;
  name?: string;
  actorId?: string;
}

export function AuditFilters({ kinds, kind, name, actorId }: Props): ReactNode {
  return (
    <Form action="/admin/audit" prefetch={false} className="flex flex-wrap gap-2 max-sm:w-full">
      <Select
        name="kind"
        aria-label="Kind"
        className="w-full sm:w-52"
        defaultValue={kind}
        options={[{ value: '', label: 'All kinds' }, ...kinds]}
        onChange={(event) => event.target.form?.requestSubmit()}
      />
      <SearchInput name="name" label="Exact name" defaultValue={name} className="w-full sm:w-64" />
      {actorId && <input type="hidden" name="actorId" value={actorId} />}
    </Form>
  );
}
