'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { onThisHost } from '@/components/media/file-labels';
import { behindTransparency } from '@/components/media/file-thumbnail';
import { ContextPicker } from '@/components/realms/context-picker';
import { useViewer } from '@/components/shell/viewer';
import { api } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';
import { CopyButton } from '@/components/ui/code-block';
import { useDebounced } from '@/components/ui/use-debounced';
import type { Derivative } from '@/lib/images/derivative-url';
import type { PreviewImage } from '@/lib/images/styles/preview-schema';
import type { LibraryFile } from '@/lib/media/file-schema';
import type { RealmContext } from '@/lib/realms/stack';
import type { Framing } from './framing';

export interface StyleChoice {
  name: string;
  label: string;
  /** A focal point or a crop may change what it makes. */
  followsFraming: boolean;
}

interface TileProps {
  file: LibraryFile;
  style: StyleChoice;
  context: RealmContext;
  /** As JSON; blank while the framing is the saved one. */
  unsaved: string;
}

function StyleTile({ file, style, context, unsaved }: TileProps): ReactNode {
  const { baseUrl } = useViewer();
  const [broken, setBroken] = useState('');
  const route = `media/${file.id}/styles/${style.name}`;
  const saved = useQuery({
    queryKey: ['derivative', route, file.version, context],
    queryFn: () => api<Derivative>(`${route}?${new URLSearchParams(context)}`),
    placeholderData: keepPreviousData,
  });
  const isDraft = Boolean(unsaved) && style.followsFraming;
  const draft = useQuery({
    queryKey: ['framing', route, file.version, context, unsaved],
    queryFn: ({ signal }) => {
      const json = { ...(JSON.parse(unsaved) as Framing), context };
      return api<PreviewImage>(`${route}/preview`, { json, signal });
    },
    enabled: isDraft,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });

  const url = saved.data && onThisHost(saved.data.url, baseUrl);
  const src = (isDraft && draft.data?.dataUrl) || url;
  const problem =
    (saved.error ?? draft.error)?.message ?? (src === broken && 'It cannot be rendered.');
  return (
    <li className="min-w-0">
      <div className="bg-canvas flex h-36 items-center justify-center rounded-md border p-2">
        {problem ? (
          <p title={problem} className="text-danger line-clamp-6 text-xs wrap-anywhere">
            {problem}
          </p>
        ) : (
          src && (
            <img
              src={src}
              alt={`In the style ${style.label}`}
              loading="lazy"
              onError={() => setBroken(src)}
              className={cn('max-h-full max-w-full', behindTransparency)}
            />
          )
        )}
      </div>
      <div className="mt-1.5 flex items-center gap-1">
        <div className="min-w-0 flex-1">
          <p title={`${style.label}: ${style.name}`} className="truncate font-medium">
            {style.label}
          </p>
          <p className="text-muted h-4 text-xs">
            {isDraft && 'Not saved yet'}
            {!isDraft && saved.data && (
              <a href={url} target="_blank" rel="noreferrer" title="Open" className="link">
                {saved.data.width}×{saved.data.height}
              </a>
            )}
          </p>
        </div>
        {saved.data && (
          <CopyButton label={`Copy the URL in ${style.label}`} text={saved.data.url} />
        )}
      </div>
    </li>
  );
}

const shownAtFirst = 8;

interface Props {
  file: LibraryFile;
  styles: StyleChoice[];
  framing: Framing;
}

/** The file in each style. It follows the focal point and the crops before they are saved. */
export function StylePreviews({ file, styles, framing }: Props): ReactNode {
  const site = useViewer().site;
  const [context, setContext] = useState<RealmContext>(() => {
    const start = file.site ?? site;
    return { ...(start && { site: start }) };
  });
  const [count, setCount] = useState(shownAtFirst);
  const edited = useDebounced(JSON.stringify(framing), 120);
  const isSaved = edited === JSON.stringify({ focalPoint: file.focalPoint, crops: file.crops });
  return (
    <Card title="Derivatives" actions={<ContextPicker value={context} onChange={setContext} />}>
      <ul className="grid grid-cols-[repeat(auto-fill,minmax(8.75rem,1fr))] gap-4">
        {styles.slice(0, count).map((style) => (
          <StyleTile
            key={style.name}
            {...{ file, style, context }}
            unsaved={isSaved ? '' : edited}
          />
        ))}
      </ul>
      {styles.length > count && (
        <Button className="mt-4" onClick={() => setCount(count + 2 * shownAtFirst)}>
          Show more ({styles.length - count})
        </Button>
      )}
    </Card>
  );
}
