import type { ReactNode } from 'react';

/** Two stage flats, one behind the other. `app/icon.svg` is the same drawing. */
export function Logo(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2 text-base font-semibold tracking-tight">
      <svg viewBox="0 0 24 24" aria-hidden className="size-6">
        <rect width="24" height="24" rx="6" fill="#5347d9" />
        <path d="M10 5l8 2v9l-8 2z" fill="#fff" opacity=".5" />
        <path d="M6 8l8 1.6v7.8L6 19z" fill="#fff" />
      </svg>
      Backlot
    </span>
  );
}
