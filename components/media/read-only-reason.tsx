'use client';

import type { ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { Alert } from '@/components/ui/alert';
import { can } from '@/lib/access/actor';

/** Why the viewer sees a file, an entity or a source, but cannot change it. */
export function ReadOnlyReason({ thing }: { thing: string }): ReactNode {
  const { actor } = useViewer();
  if (!can(actor, 'media.manage')) {
    return <Alert>Changing this {thing} needs the permission media.manage.</Alert>;
  }
  if (actor.sites) {
    return <Alert>All sites share this {thing}, so changing it needs access to all of them.</Alert>;
  }
  return <Alert>This {thing} is private, so changing it needs the permission media.private.</Alert>;
}
