'use client';

import { useId, type ReactNode } from 'react';

interface Props {
  value: string;
  onChange(anchor: string): void;
  /** Offers `focal` and `smart` too. */
  automatic?: boolean;
}

const places = ['top', 'center', 'bottom'].flatMap((row) =>
  ['left', 'center', 'right'].map((column) => ({
    anchor: `${column}-${row}`,
    label: [row, column].filter((word) => word !== 'center').join(' ') || 'centre',
  })),
);

const automatics = [
  { anchor: 'focal', label: 'Focal point', hint: 'As set on each file' },
  { anchor: 'smart', label: 'Smart', hint: 'Looks for the subject' },
];

export function AnchorInput({ value, onChange, automatic }: Props): ReactNode {
  const name = useId();
  const radio = (anchor: string) => ({
    type: 'radio',
    name,
    checked: value === anchor,
    onChange: () => onChange(anchor),
  });
  return (
    <div className="flex items-center gap-4">
      <div className="bg-subtle grid shrink-0 grid-cols-3 rounded-md p-0.5">
        {places.map(({ anchor, label }) => (
          <input
            key={anchor}
            {...radio(anchor)}
            aria-label={label}
            title={label}
            className="before:bg-muted/60 checked:bg-accent hover:not-checked:bg-line grid h-7 w-8 cursor-pointer appearance-none place-items-center rounded before:size-1.5 before:rounded-full checked:before:bg-white"
          />
        ))}
      </div>
      <div className="space-y-2">
        {(automatic ? automatics : []).map(({ anchor, label, hint }) => (
          <label key={anchor} className="flex items-start gap-2">
            <input {...radio(anchor)} className="mt-0.5 size-4 shrink-0" />
            <span>
              {label} <span className="text-muted block text-xs">{hint}</span>
            </span>
          </label>
        ))}
      </div>
    </div>
  );
}
