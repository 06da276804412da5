'use client';

import { useEffect, useRef, useState, type ReactNode } from 'react';

interface Props {
  html: string;
  width: number;
  onLoad(frame: Window): void;
}

const windowHeight = 800;
const mostShown = 400;
// With `width: auto` the image is as wide as `sizes` says, as the page that uses it would make it.
const page =
  '<style>body{margin:0}img{display:block;width:auto;max-width:100%;height:auto}</style>';

/** Markup in a window of a given width, scaled to fit, so that its media queries really apply. */
export function WindowFrame({ html, width, onLoad }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setRoom(entry?.contentRect.width ?? 0));
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);
  const scale = Math.min(1, room / width);
  const shownHeight = Math.min(mostShown, windowHeight * scale);
  return (
    <div ref={holder} className="bg-canvas overflow-hidden rounded-md border p-3">
      <div className="mx-auto" style={{ width: width * scale, height: shownHeight }}>
        {scale > 0 && (
          <iframe
            // A browser that has a wide image keeps it when its window narrows.
            key={width}
            title={`The image in a window ${width} pixels wide`}
            srcDoc={`<!doctype html><html lang="en"><title>Preview</title>${page}${html}`}
            // A frame is transparent only in the colour scheme of its document.
            className="bg-surface ring-line max-w-none origin-top-left scheme-light ring-2"
            style={{ width, height: shownHeight / scale, scale }}
            onLoad={({ currentTarget }) =>
              currentTarget.contentWindow && onLoad(currentTarget.contentWindow)
            }
          />
        )}
      </div>
    </div>
  );
}
