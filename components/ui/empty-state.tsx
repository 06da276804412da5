import type { ReactNode } from 'react';

interface Props {
  icon?: ReactNode;
  title: string;
  /** The idea, in a sentence. */
  children?: ReactNode;
  action?: ReactNode;
}

export function EmptyState({ icon, title, children, action }: Props): ReactNode {
  return (
    <div className="border-line-strong/70 flex flex-col items-center rounded-lg border border-dashed px-6 py-14 text-center">
      {icon && (
        <div className="bg-subtle text-muted mb-3 rounded-lg p-2.5 [&_svg]:size-5">{icon}</div>
      )}
      <h2 className="text-base font-semibold">{title}</h2>
      {children && <p className="text-muted mt-1 max-w-md wrap-anywhere">{children}</p>}
      {action && <div className="mt-4 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
