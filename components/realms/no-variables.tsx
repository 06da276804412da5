import { Braces } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';

export function NoVariables({ canCreate }: { canCreate: boolean }): ReactNode {
  const action = canCreate && (
    <ButtonLink variant="primary" href="/admin/variables?new=1">
      Define a variable
    </ButtonLink>
  );
  return (
    <EmptyState icon={<Braces />} title="No variables yet" action={action}>
      A variable is a typed setting, such as a site’s name or logo, that each site or language can
      override.
    </EmptyState>
  );
}
