import type { ReactNode } from 'react';

/** A page's main cards, and lesser ones beside them where there is room. */
export function WithAside(props: { aside: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[minmax(0,1fr)_22rem]">
      <div className="space-y-5">{props.children}</div>
      <div className="space-y-5">{props.aside}</div>
    </div>
  );
}
