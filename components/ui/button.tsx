'use client';

import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';
import { Spinner } from './spinner';
import { Tooltip } from './tooltip';

const variants = {
  primary: 'bg-accent text-white shadow-xs hover:brightness-110',
  secondary: 'bg-surface hover:bg-subtle border shadow-xs',
  ghost: 'text-muted hover:bg-subtle hover:text-ink',
  danger: 'bg-red-700 text-white shadow-xs hover:bg-red-600',
};

const sizes = { sm: 'h-7 gap-1 px-2 text-xs', md: 'h-8 gap-1.5 px-3' };

interface Look {
  variant?: keyof typeof variants;
  size?: keyof typeof sizes;
  className?: string;
}

function classesOf({ variant = 'secondary', size = 'md', className }: Look): string {
  return cn(
    'inline-flex shrink-0 items-center justify-center rounded-md font-medium whitespace-nowrap',
    'disabled:opacity-50 aria-disabled:cursor-not-allowed aria-disabled:opacity-60 [&_svg]:size-4 [&_svg]:shrink-0',
    variants[variant],
    sizes[size],
    className,
  );
}

export interface ButtonProps extends ComponentProps<'button'>, Look {
  busy?: boolean;
  /** Disables the button and says why. It stays focusable, so that the keyboard finds the reason. */
  disabledReason?: string | false | null;
}

export function Button(props: ButtonProps): ReactNode {
  const { variant, size, className, busy, disabledReason, children, ...rest } = props;
  const inert = busy || Boolean(disabledReason);
  const button = (
    <button
      type="button"
      className={classesOf({
        variant,
        size,
        className: cn(busy && '[&>svg+svg]:hidden', className),
      })}
      {...rest}
      {...(inert && {
        'aria-disabled': true,
        onClick: (event) => event.preventDefault(),
        onPointerDown: undefined,
        onKeyDown: undefined,
      })}
    >
      {busy && <Spinner />}
      {children}
    </button>
  );
  return disabledReason ? <Tooltip text={disabledReason}>{button}</Tooltip> : button;
}

/** A button that shows only an icon. */
export function IconButton({
  label,
  className,
  ...rest
}: ButtonProps & { label: string }): ReactNode {
  const square = cn('aspect-square px-0', className);
  return <Button variant="ghost" aria-label={label} title={label} className={square} {...rest} />;
}

export function ButtonLink(props: ComponentProps<typeof Link> & Look): ReactNode {
  const { variant, size, className, ...rest } = props;
  return <Link prefetch={false} className={classesOf({ variant, size, className })} {...rest} />;
}

/** For downloads and other addresses that are not Backlot's pages. */
export function ButtonAnchor(props: ComponentProps<'a'> & Look): ReactNode {
  const { variant, size, className, ...rest } = props;
  return <a className={classesOf({ variant, size, className })} {...rest} />;
}
