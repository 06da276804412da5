import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Page } from '@/components/shell/page';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';

export default function NotFound(): ReactNode {
  return (
    <Page title="Not found">
      <EmptyState
        icon={<SearchX />}
        title="There is nothing at this address"
        action={<ButtonLink href="/admin">Go to the home page</ButtonLink>}
      >
        It may have been deleted. The audit log can restore deleted configuration and entities.
      </EmptyState>
    </Page>
  );
}
