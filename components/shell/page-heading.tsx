'use client';

import { usePathname } from 'next/navigation';
import { useEffect, useRef, type ReactNode } from 'react';

/** Takes the focus where it was lost with the page before, so that Tab skips the sidebar. */
export function PageHeading({ title }: { title: string }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  const pathname = usePathname();
  useEffect(() => {
    // A page that has just been loaded starts at its top, as any other does.
    const navigated = document.documentElement.hasAttribute('data-ready');
    if (navigated && document.activeElement === document.body)
      heading.current?.focus({ preventScroll: true });
  }, [pathname, title]);
  return (
    <h1 ref={heading} tabIndex={-1} className="text-xl font-semibold tracking-tight outline-none">
      {title}
    </h1>
  );
}
