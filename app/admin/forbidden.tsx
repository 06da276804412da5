import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Page } from '@/components/shell/page';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';

export default function Forbidden(): ReactNode {
  return (
    <Page title="No access">
      <EmptyState
        icon={<Lock />}
        title="You do not have access to this page"
        action={<ButtonLink href="/admin/account">See what you can do</ButtonLink>}
      >
        It needs a permission or a site that your account lacks. An administrator can change that.
      </EmptyState>
    </Page>
  );
}
