import type { ReactNode } from 'react';

/** A form, and beside it a preview. */
export function EditorLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[27rem_minmax(0,1fr)]">
      {children}
    </div>
  );
}
