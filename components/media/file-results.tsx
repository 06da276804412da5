'use client';

import { useEffect, useRef, type ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { formatCount } from '@/components/ui/format';
import { Loading } from '@/components/ui/spinner';
import type { LibraryFile } from '@/lib/media/file-schema';
import type { FileList } from './use-files';

interface Props {
  list: FileList;
  empty: ReactNode;
  children(files: LibraryFile[]): ReactNode;
}

/** A list in whichever state it is. It grows as its end comes into sight. */
export function FileResults({ list, empty, children }: Props): ReactNode {
  const { files, error, isOutdated, isFetching, loadMore } = list;
  const end = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!end.current || !loadMore || isFetching || error) return;
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && loadMore(),
      { rootMargin: '400px' },
    );
    observer.observe(end.current);
    return () => observer.disconnect();
  }, [loadMore, isFetching, error]);

  const failure = error && <Alert tone="danger">{error.message}</Alert>;
  if (!files) return failure ?? <Loading />;
  if (files.length === 0) return failure ?? empty;
  return (
    <div aria-busy={isOutdated} className="space-y-4">
      {children(files)}
      {failure}
      <div ref={end} className="text-muted flex justify-center text-xs">
        {loadMore ? (
          <Button busy={isFetching} onClick={loadMore}>
            Show more
          </Button>
        ) : (
          <p role="status">{formatCount(files.length, 'file')}</p>
        )}
      </div>
    </div>
  );
}
