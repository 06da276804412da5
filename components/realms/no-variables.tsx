import { Braces } from 'lucide-react';
import type { ReactNode } from 'react';
import { CreateLink } from '@/components/ui/create-dialog';
import { EmptyState } from '@/components/ui/empty-state';

export function NoVariables({ canCreate }: { canCreate: boolean }): ReactNode {
  const action = canCreate && <CreateLink page="/admin/variables" label="New variable" />;
  return (
    <EmptyState icon={<Braces />} title="No variables yet" action={action}>
      A variable is a typed setting, such as a site’s name or logo, that each site or language can
      override.
    </EmptyState>
  );
}
