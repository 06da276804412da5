import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import type { ConfigState } from '@/lib/config/kind';

/** Marks what comes from code. What was made here needs no mark. */
export function StateBadge({ state }: { state: ConfigState }): ReactNode {
  if (state === 'custom') return null;
  return state === 'default' ? (
    <Badge title="Defined in code. Saving a change overrides it.">Default</Badge>
  ) : (
    <Badge tone="warning" title="Defined in code and changed here. It can be reverted.">
      Overridden
    </Badge>
  );
}
