import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/components/ui/badge';
import type { ConnectionState } from '@/lib/oauth/connections/connection';
import type { Health } from '@/lib/oauth/health';

const looks: Record<Health['status'] | ConnectionState, [Tone, string]> = {
  healthy: ['success', 'Healthy'],
  connected: ['success', 'Connected'],
  idle: ['neutral', 'No token yet'],
  pending: ['accent', 'Awaiting approval'],
  incomplete: ['warning', 'Incomplete'],
  authorization_required: ['warning', 'Needs a person'],
  suspended: ['warning', 'Suspended'],
  revoking: ['danger', 'Not yet revoked'],
  failing: ['danger', 'Failing'],
};

/** The state of a client, or of one of its connections. */
export function HealthBadge(props: { status: keyof typeof looks; title?: string }): ReactNode {
  const [tone, label] = looks[props.status];
  return (
    <Badge tone={tone} title={props.title}>
      <span className="size-1.5 rounded-full bg-current" />
      {label}
    </Badge>
  );
}
