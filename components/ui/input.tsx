import { ChevronDown, Search } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

/** The look of a text box, for controls that are built elsewhere. Phones zoom in below 16 px. */
export const controlClasses =
  'bg-surface border-line-strong/70 placeholder:text-muted/80 aria-invalid:border-danger aria-invalid:outline-danger [&[readonly]]:bg-subtle disabled:bg-subtle disabled:text-muted w-full min-w-0 rounded-md border px-2.5 shadow-xs focus-visible:-outline-offset-1 pointer-coarse:text-[16px]';

export function Input({ className, ...rest }: ComponentProps<'input'>): ReactNode {
  return <input autoComplete="off" className={cn(controlClasses, 'h-8', className)} {...rest} />;
}

export function Textarea({ className, ...rest }: ComponentProps<'textarea'>): ReactNode {
  const shape = 'block field-sizing-content max-h-96 min-h-16 py-1.5';
  return <textarea className={cn(controlClasses, shape, className)} {...rest} />;
}

export interface Option {
  value: string;
  label: string;
  disabled?: boolean;
}

/** The browser's own list, which suits phones and keyboards. `className` sizes it. */
export function Select(
  props: ComponentProps<'select'> & { options?: readonly Option[] },
): ReactNode {
  const { className, options, children, ...rest } = props;
  return (
    <span className={cn('relative block min-w-0', className)}>
      <select className={cn(controlClasses, 'h-8 appearance-none truncate pr-7')} {...rest}>
        {children}
        {options?.map(({ value, label, disabled }) => (
          <option key={value} value={value} disabled={disabled}>
            {label}
          </option>
        ))}
      </select>
      <ChevronDown className="text-muted pointer-events-none absolute top-2 right-2 size-4" />
    </span>
  );
}

export function SearchInput(props: ComponentProps<'input'> & { label: string }): ReactNode {
  const { className, label, ...rest } = props;
  return (
    <span className={cn('relative block min-w-0', className)}>
      <Search className="text-muted pointer-events-none absolute top-2 left-2.5 size-4" />
      <Input type="search" aria-label={label} placeholder={label} className="pl-8" {...rest} />
    </span>
  );
}

type CheckboxProps = ComponentProps<'input'> & { label?: ReactNode; hint?: ReactNode };

/** Without a `label` it needs an `aria-label`. */
export function Checkbox({ label, hint, className, ...rest }: CheckboxProps): ReactNode {
  if (!label) return <input type="checkbox" className={cn('size-4', className)} {...rest} />;
  return (
    <label className={cn('has-disabled:text-muted flex items-start gap-2', className)}>
      <input type="checkbox" className="mt-0.5 size-4 shrink-0" {...rest} />
      <span className="min-w-0 wrap-anywhere">
        {label}
        {hint && <span className="text-muted block text-xs"> {hint}</span>}
      </span>
    </label>
  );
}

/** A checkbox that looks like a switch, for what takes effect at once. */
export function Switch({ className, ...rest }: ComponentProps<'input'>): ReactNode {
  const track =
    'bg-line-strong checked:bg-accent relative h-5 w-8 shrink-0 cursor-pointer appearance-none rounded-full disabled:cursor-not-allowed disabled:opacity-50';
  const knob =
    'before:absolute before:top-0.5 before:left-0.5 before:size-4 before:rounded-full before:bg-white before:transition-transform checked:before:translate-x-3';
  return <input type="checkbox" role="switch" className={cn(track, knob, className)} {...rest} />;
}
