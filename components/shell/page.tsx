import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import { Breadcrumbs, type Crumb } from './breadcrumbs';
import { PageHeading } from './page-heading';

const widths = { narrow: 'max-w-3xl', normal: 'max-w-6xl', full: 'max-w-[110rem]' };

interface Props {
  title: string;
  description?: ReactNode;
  /** Beside the title. */
  badge?: ReactNode;
  actions?: ReactNode;
  /** Pages between the sidebar's section and this one. */
  crumbs?: Crumb[];
  width?: keyof typeof widths;
  children: ReactNode;
}

/** An admin page: its tab title, breadcrumbs, heading and actions. */
export function Page(props: Props): ReactNode {
  const { title, description, badge, actions, crumbs = [], width = 'normal', children } = props;
  return (
    <>
      <title>{`${title} · Backlot`}</title>
      <Breadcrumbs title={title} between={crumbs} />
      <div className={cn('mx-auto flex flex-col gap-5 px-4 pt-6 pb-16 lg:px-8', widths[width])}>
        <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
          <div className="min-w-0 flex-1 basis-64 wrap-anywhere">
            <div className="flex min-h-8 flex-wrap items-center gap-2">
              <PageHeading title={title} />
              {badge}
            </div>
            {description && <div className="text-muted max-w-2xl">{description}</div>}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </div>
        {children}
      </div>
    </>
  );
}
