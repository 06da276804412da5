import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { can, type Actor } from '@/lib/access/actor';

/** Users, roles and keys have no page each, so their history is their part of the audit log. */
export function HistoryLink({ actor, kind }: { actor: Actor; kind: string }): ReactNode {
  if (!can(actor, 'audit.read')) return null;
  return (
    <ButtonLink href={`/admin/audit?kind=${kind}`}>
      <History /> History
    </ButtonLink>
  );
}
