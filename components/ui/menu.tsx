'use client';

import { Check, Ellipsis } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { IconButton } from './button';
import { cn } from './cn';

interface Props extends ComponentProps<typeof DropdownMenu.Content> {
  /** By default a "…" button named by `label`. */
  trigger?: ReactNode;
  label?: string;
}

export function Menu({ trigger, label = 'More actions', className, ...rest }: Props): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        {trigger ?? (
          <IconButton label={label}>
            <Ellipsis />
          </IconButton>
        )}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align="end"
          sideOffset={4}
          collisionPadding={8}
          className={cn(
            'floating max-h-(--radix-dropdown-menu-content-available-height) min-w-44 overflow-y-auto p-1',
            className,
          )}
          {...rest}
        />
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export const menuItemClasses =
  'data-highlighted:bg-subtle data-[selected=true]:bg-subtle [&>svg]:text-muted flex min-h-8 cursor-pointer items-center gap-2 rounded-md px-2 outline-none select-none aria-disabled:cursor-not-allowed aria-disabled:opacity-50 [&_svg]:size-4 [&_svg]:shrink-0';

export function MenuItem(
  props: ComponentProps<typeof DropdownMenu.Item> & { danger?: boolean },
): ReactNode {
  const { danger, className, ...rest } = props;
  const classes = cn(menuItemClasses, danger && 'text-danger [&>svg]:text-danger', className);
  return <DropdownMenu.Item className={classes} {...rest} />;
}

interface ChoicesProps {
  label: string;
  value: string | undefined;
  choices: readonly { value: string; label: string; icon?: ReactNode }[];
  onChoose(value: string): void;
}

/** Items of which one is in force. */
export function MenuChoices({ label, value, choices, onChoose }: ChoicesProps): ReactNode {
  return (
    <DropdownMenu.RadioGroup aria-label={label} value={value} onValueChange={onChoose}>
      {choices.map((choice) => (
        <DropdownMenu.RadioItem key={choice.value} value={choice.value} className={menuItemClasses}>
          {choice.icon} {choice.label}
          <DropdownMenu.ItemIndicator className="ml-auto">
            <Check />
          </DropdownMenu.ItemIndicator>
        </DropdownMenu.RadioItem>
      ))}
    </DropdownMenu.RadioGroup>
  );
}

export function MenuLabel({ children }: { children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Label className="text-muted truncate px-2 py-1 text-xs">
      {children}
    </DropdownMenu.Label>
  );
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="bg-line -mx-1 my-1 h-px" />;
}
