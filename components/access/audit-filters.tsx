'use client';

import Form from 'next/form';
import { useState, type ReactNode } from 'react';
import { SearchInput, Select, type Option } from '@/components/ui/input';

interface Props {
  kinds: Option[];
  kind?: string;
  name?: string;
  q?: string;
  actorId?: string;
}

export function AuditFilters({ kinds, kind, name, q, actorId }: Props): ReactNode {
  // The list follows the address without being mounted anew, which would take the focus from it.
  const [choice, setChoice] = useState({ asked: kind, shown: kind });
  if (choice.asked !== kind) setChoice({ asked: kind, shown: kind });
  return (
    <Form action="/admin/audit" prefetch={false} className="flex flex-wrap gap-2 max-sm:w-full">
      <Select
        name="kind"
        aria-label="Kind"
        className="w-full sm:w-52"
        value={choice.shown ?? ''}
        options={[{ value: '', label: 'All kinds' }, ...kinds]}
        onChange={({ target }) => {
          setChoice({ asked: kind, shown: target.value });
          target.form?.requestSubmit();
        }}
      />
      <SearchInput
        key={q}
        name="q"
        label="Search names and variables"
        defaultValue={q}
        className="w-full sm:w-64"
      />
      {name && <input type="hidden" name="name" value={name} />}
      {actorId && <input type="hidden" name="actorId" value={actorId} />}
    </Form>
  );
}
