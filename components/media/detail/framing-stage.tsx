'use client';

import { useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { behindTransparency } from '@/components/media/file-thumbnail';
import { cn } from '@/components/ui/cn';
import { cropOf, type Crop, type FocalPoint } from '@/lib/media/media-file';
import { between, cornerOf, moved, pointAt, type Framing } from './framing';

export interface StageImage {
  url: string;
  width: number;
  height: number;
  alt: string;
}

interface Props {
  image: StageImage;
  value: Framing;
  onChange(value: Framing): void;
  /** The crop being edited; blank for the focal point. */
  cropName: string;
  readOnly: boolean;
}

const arrows: Partial<Record<string, FocalPoint>> = {
  ArrowLeft: { x: -0.01, y: 0 },
  ArrowRight: { x: 0.01, y: 0 },
  ArrowUp: { x: 0, y: -0.01 },
  ArrowDown: { x: 0, y: 0.01 },
};

const corners = [0, 1].flatMap((x) => [0, 1].map((y) => ({ x, y })));
const percent = (fraction: number): string => `${Number((fraction * 100).toFixed(2))}%`;
const placed = ({ x, y }: FocalPoint) => ({ left: percent(x), top: percent(y) });
const plus = (a: FocalPoint, b: FocalPoint, times = 1) => ({
  x: a.x + b.x * times,
  y: a.y + b.y * times,
});

/** The image, with its focal point or one crop to drag, or to move with the arrow keys. */
export function FramingStage({ image, value, onChange, cropName, readOnly }: Props): ReactNode {
  const follow = useRef<(point: FocalPoint) => void>(undefined);
  const crop = cropOf(value, cropName);
  const focus = value.focalPoint ?? { x: 0.5, y: 0.5 };
  const setFocus = (point: FocalPoint) => onChange({ ...value, focalPoint: pointAt(point) });
  const setCrop = (next: Crop) =>
    onChange({ ...value, crops: { ...value.crops, [cropName]: next } });

  function pointOf({ currentTarget, clientX, clientY }: PointerEvent): FocalPoint {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    return { x: (clientX - left) / width, y: (clientY - top) / height };
  }

  function startDrag(event: PointerEvent<HTMLDivElement>): void {
    if (readOnly || event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const start = pointOf(event);
    const grip = (event.target as HTMLElement).dataset.grip;
    if (!crop) {
      follow.current = setFocus;
      // Pressing the marker only to give it the keyboard must not move it.
      if (!grip) setFocus(start);
    } else if (grip === 'whole') {
      follow.current = (point) => setCrop(moved(crop, plus(crop, plus(point, start, -1))));
    } else {
      const opposite = grip && corners.toReversed()[Number(grip)];
      const fixed = opposite ? cornerOf(crop, opposite) : start;
      follow.current = (point) => setCrop(between(fixed, point));
    }
  }

  function nudge(event: KeyboardEvent): void {
    const step = arrows[event.key];
    if (!step) return;
    event.preventDefault();
    if (!crop) setFocus(plus(focus, step, event.shiftKey ? 10 : 1));
    else if (event.shiftKey) setCrop(between(crop, plus(cornerOf(crop, { x: 1, y: 1 }), step)));
    else setCrop(moved(crop, plus(crop, step)));
  }

  const handle = { type: 'button', disabled: readOnly, onKeyDown: nudge } as const;
  const box = crop && { ...placed(crop), width: percent(crop.width), height: percent(crop.height) };
  const ratio = image.width / image.height;
  return (
    <div className="bg-canvas flex min-h-48 items-center justify-center p-4">
      <div
        style={{ width: `min(100%, ${Math.max(image.width, 160)}px, ${ratio * 40}vh)` }}
        className={cn('relative select-none', !readOnly && 'cursor-crosshair')}
        onPointerDown={startDrag}
        onPointerMove={(event) => follow.current?.(pointOf(event))}
        onLostPointerCapture={() => (follow.current = undefined)}
      >
        <img
          src={image.url}
          alt={image.alt}
          width={image.width}
          height={image.height}
          draggable={false}
          className={cn('h-auto w-full', behindTransparency, !readOnly && 'touch-none')}
        />
        {crop ? (
          <>
            <div className="pointer-events-none absolute inset-0 overflow-hidden">
              <div style={box} className="absolute shadow-[0_0_0_200vmax_rgb(0_0_0/0.55)]" />
            </div>
            <button
              {...handle}
              aria-label={`Crop ${cropName}: ${percent(crop.width)} by ${percent(crop.height)}, at ${percent(crop.x)}, ${percent(crop.y)}`}
              data-grip="whole"
              style={box}
              className="absolute touch-none border border-white enabled:cursor-move!"
            />
            {!readOnly &&
              corners.map((corner, index) => (
                <span
                  key={index}
                  data-grip={index}
                  style={placed(cornerOf(crop, corner))}
                  className={cn(
                    'absolute size-3 -translate-1/2 touch-none rounded-xs border border-black/40 bg-white after:absolute after:-inset-2',
                    corner.x === corner.y ? 'cursor-nwse-resize' : 'cursor-nesw-resize',
                  )}
                />
              ))}
          </>
        ) : (
          <button
            {...handle}
            aria-label={`Focal point: ${percent(focus.x)} across, ${percent(focus.y)} down`}
            data-grip="focus"
            style={placed(focus)}
            className={cn(
              'absolute size-7 -translate-1/2 touch-none rounded-full border-2 border-white shadow-[0_0_0_1px_rgb(0_0_0/0.5)]',
              value.focalPoint
                ? 'bg-accent/50 after:absolute after:inset-2 after:rounded-full after:bg-white'
                : 'border-dashed disabled:hidden',
            )}
          />
        )}
      </div>
    </div>
  );
}
