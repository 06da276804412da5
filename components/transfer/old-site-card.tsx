import type { ReactNode } from 'react';
import { Badge, Code } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';

export function OldSiteCard({ servesOldUrls }: { servesOldUrls: boolean }): ReactNode {
  return (
    <Card
      title="Moving from Drupal"
      description="Run this in Backlot’s folder, with the old site’s path in $site, to bring its files too."
    >
      <CodeBlock
        label="Command"
        code={'npx backlot import "$site/config/sync" \\\n  "$site/web/sites/default/files"'}
      />
      <p className="mt-3 mb-1 flex items-center gap-2 font-medium">
        Old image URLs
        <Badge tone={servesOldUrls ? 'success' : 'neutral'}>{servesOldUrls ? 'On' : 'Off'}</Badge>
      </p>
      <p className="text-muted">
        {servesOldUrls ? (
          <>
            Backlot answers <Code>/sites/default/files/…</Code> and accepts the old{' '}
            <Code>itok</Code>.
          </>
        ) : (
          <>
            To keep <Code>/sites/default/files/…</Code> working, set{' '}
            <Code>BACKLOT_DRUPAL_PRIVATE_KEY</Code> and <Code>BACKLOT_DRUPAL_HASH_SALT</Code>.
          </>
        )}
      </p>
    </Card>
  );
}
