'use client';

import Link from 'next/link';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { AddLinkDialog } from '@/components/media/add-link-dialog';
import { fileHref } from '@/components/media/file-labels';
import { FileTile } from '@/components/media/file-tile';
import { useSiteForNew } from '@/components/media/site-select';
import { useViewer } from '@/components/shell/viewer';
import { Card } from '@/components/ui/card';
import { can } from '@/lib/access/actor';
import type { LibraryFile } from '@/lib/media/file-schema';

/** The latest files from a source. */
export function SourceFiles({
  scheme,
  files,
}: {
  scheme: string;
  files: LibraryFile[];
}): ReactNode {
  const router = useRouter();
  const site = useSiteForNew();
  const add = can(useViewer().actor, 'media.manage') && (
    <AddLinkDialog site={site} start={`${scheme}://`} onAdded={() => router.refresh()} />
  );
  const description =
    files.length === 0 ? (
      'None yet. Adding one also tries the connection.'
    ) : (
      <Link href={`/admin/media?scheme=${scheme}`} className="link">
        See all in the library
      </Link>
    );
  return (
    <Card title="Files" description={description} actions={add}>
      {files.length > 0 && (
        <ul className="grid grid-cols-2 gap-4 sm:grid-cols-3">
          {files.map((file) => (
            <li key={file.id} className="min-w-0">
              <Link href={fileHref(file)} prefetch={false} className="group block rounded-lg">
                <FileTile file={file} />
              </Link>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
