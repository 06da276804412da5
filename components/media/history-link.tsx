'use client';

import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { ButtonLink } from '@/components/ui/button';
import { can, canChangeSite } from '@/lib/access/actor';

interface Props {
  kind: 'file' | 'entity';
  name: string;
  site: string | null;
}

/** The history of a file or an entity is its part of the audit log, which also restores it. */
export function HistoryLink({ kind, name, site }: Props): ReactNode {
  const { actor } = useViewer();
  if (!can(actor, 'audit.read') || !canChangeSite(actor, site)) return null;
  return (
    <ButtonLink href={`/admin/audit?${new URLSearchParams({ kind, name })}`}>
      <History /> History
    </ButtonLink>
  );
}
