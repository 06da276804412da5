'use client';

import { KeyRound, User, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Button, IconButton } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Dialog } from '@/components/ui/dialog';
import type { SiteMember } from '@/lib/access/site-members';
import { AddMemberForm, type MemberControls } from './add-member';

interface Props {
  site: string;
  members: readonly SiteMember[];
  /** Absent for those who may only look. */
  controls?: MemberControls;
}

export function SiteMembers({ site, members, controls }: Props): ReactNode {
  const add = controls && (
    <Dialog
      title="Add a member"
      description="A member can see and change this site, as far as their role allows, but not what all sites share."
      trigger={<Button size="sm">Add a member</Button>}
    >
      <AddMemberForm site={site} controls={controls} />
    </Dialog>
  );
  return (
    <Card flush title="Members" actions={add}>
      {members.length === 0 ? (
        <p className="text-muted px-4 py-3">
          No user or API key is limited to this site. Those with access to every site are not
          listed.
        </p>
      ) : (
        <ul aria-label="Members" className="divide-y">
          {members.map(({ type, id, label, role, disabled }) => (
            <li key={id} className="flex items-center gap-2.5 py-2 pr-2 pl-4">
              {type === 'user' ? (
                <User className="text-muted size-4 shrink-0" />
              ) : (
                <KeyRound className="text-muted size-4 shrink-0" />
              )}
              <div className="min-w-0 flex-1 wrap-anywhere">
                <p className={disabled ? 'text-muted' : undefined}>
                  {label}
                  {disabled && (
                    <Badge tone="warning" className="ml-1.5">
                      Disabled
                    </Badge>
                  )}
                </p>
                <p className="text-muted text-xs">{role ?? 'API key'}</p>
              </div>
              {controls && type === 'user' && (
                <ConfirmDialog
                  trigger={
                    <IconButton size="sm" label={`Remove ${label}`}>
                      <X />
                    </IconButton>
                  }
                  title={`Remove ${label}?`}
                  description="They lose access to this site at once, and keep their account and any other sites."
                  confirm="Remove"
                  action={() => controls.setMembership({ site, user: id, member: false })}
                  success={`Removed ${label}`}
                />
              )}
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
