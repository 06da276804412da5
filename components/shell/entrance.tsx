import type { ReactNode } from 'react';
import { Logo } from './logo';

interface Props {
  title: string;
  description?: ReactNode;
  children?: ReactNode;
}

/** A page outside the admin's frame: signing in, setting up, an error. */
export function Entrance({ title, description, children }: Props): ReactNode {
  return (
    <main className="bg-canvas flex min-h-dvh flex-col items-center gap-6 px-4 py-[12vh]">
      <title>{`${title} · Backlot`}</title>
      <Logo />
      <div className="bg-surface w-full max-w-sm space-y-5 rounded-xl border p-6 shadow-xs">
        <div className="space-y-1">
          <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
          {description && <p className="text-muted">{description}</p>}
        </div>
        {children}
      </div>
    </main>
  );
}
