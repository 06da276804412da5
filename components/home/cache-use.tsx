import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { formatCount } from '@/components/ui/format';
import { Progress } from '@/components/ui/progress';
import type { CacheUsage } from '@/lib/images/derivatives/cache';
import { formatBytes } from '@/lib/platform/bytes';

export function CacheUse({ usage }: { usage: CacheUsage }): ReactNode {
  return (
    <Card title="Derivative cache">
      <p className="text-muted">
        <span className="text-ink text-xl font-semibold">{formatBytes(usage.bytes)}</span> of{' '}
        {formatBytes(usage.limitBytes)}
      </p>
      <Progress label="Cache in use" value={usage.bytes / usage.limitBytes} className="my-2.5" />
      <p className="text-muted text-xs">
        {formatCount(usage.derivatives, 'derivative')}. When the cache is full, those unused for
        longest are removed.
      </p>
    </Card>
  );
}
