import Link from 'next/link';
import type { ReactNode } from 'react';
import { UsageList } from '@/components/config/usage-list';
import { dimensionsOf, sizeOf } from '@/components/media/file-labels';
import { Card, Facts } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import { formatCount } from '@/components/ui/format';
import { Time } from '@/components/ui/time';
import type { Usage } from '@/lib/config/usages';
import type { LibraryFile } from '@/lib/media/file-schema';

interface Props {
  file: LibraryFile;
  usage: { items: Usage[]; more: number };
}

export function FileFacts({ file, usage }: Props): ReactNode {
  const { embed, frames, createdAt, updatedAt, expiresAt } = file;
  const facts = {
    Type: file.mimetype,
    Size: sizeOf(file),
    Pixels: dimensionsOf(file),
    Frames: frames !== 1 && frames,
    Author: embed?.author,
    Added: <Time value={createdAt} />,
    Changed: file.version > 1 && <Time value={updatedAt} />,
    Removed: expiresAt && <Time value={expiresAt} />,
  };
  return (
    <>
      <Card>
        <p className="text-muted mb-1 text-xs">URI, for effects and variables</p>
        <CodeBlock label="URI" code={file.uri} className="mb-2" />
        <p className="text-muted mb-1 text-xs">ID, for the API</p>
        <CodeBlock label="ID" code={file.id} className="mb-4" />
        <Facts facts={facts} />
      </Card>
      <Card
        title="Used by"
        description={usage.items.length === 0 && 'No entity, style or variable uses this file.'}
      >
        {usage.items.length > 0 && (
          <>
            <UsageList usages={usage.items} />
            {usage.more > 0 && (
              <Link href={`/admin/entities?mediaId=${file.id}`} className="link mt-2 block">
                And {formatCount(usage.more, 'more entity', 'more entities')}
              </Link>
            )}
          </>
        )}
      </Card>
    </>
  );
}
