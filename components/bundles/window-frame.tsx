'use client';

import { useEffect, useRef, useState, type ReactNode } from 'react';
import { embedStylesheet } from '@/lib/bundles/embed-assets';

interface Props {
  html: string;
  width: number;
  height: number;
  onLoad(frame: Window): void;
}

const mostShown = 400;
// Only the stylesheet that a site loads decides the image's size, and no scroll bar takes room.
const head = `<link rel="stylesheet" href="${embedStylesheet}"><style>body{margin:0;overflow:hidden}</style>`;

/** Markup in a window of a given size, scaled to fit, so that its media queries really apply. */
export function WindowFrame({ html, width, height, onLoad }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setRoom(entry?.contentRect.width ?? 0));
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);
  const scale = Math.min(room / width, mostShown / height);
  return (
    <div ref={holder} className="bg-canvas overflow-hidden rounded-md border p-3">
      <div className="mx-auto" style={{ width: width * scale, height: height * scale }}>
        {scale > 0 && (
          <iframe
            // A browser that has a wide image keeps it when its window narrows.
            key={width}
            title={`The image in a window ${width} pixels wide`}
            srcDoc={`<!doctype html><html lang="en"><title>Preview</title>${head}${html}`}
            // A frame is transparent only in the colour scheme of its document.
            className="bg-surface ring-line max-w-none origin-top-left scheme-light ring-2"
            style={{ width, height, scale }}
            onLoad={({ currentTarget }) =>
              currentTarget.contentWindow && onLoad(currentTarget.contentWindow)
            }
          />
        )}
      </div>
    </div>
  );
}
