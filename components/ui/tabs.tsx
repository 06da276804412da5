'use client';

import { Tabs as Primitive } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';

interface Props extends Omit<ComponentProps<typeof Primitive.Root>, 'children'> {
  label: string;
  tabs: readonly { value: string; label: ReactNode; content: ReactNode }[];
}

export function Tabs({ label, tabs, ...rest }: Props): ReactNode {
  return (
    <Primitive.Root defaultValue={tabs[0]?.value} {...rest}>
      <Primitive.List aria-label={label} className="flex flex-wrap gap-x-4 border-b">
        {tabs.map((tab) => (
          <Primitive.Trigger
            key={tab.value}
            value={tab.value}
            className="text-muted hover:text-ink data-[state=active]:border-ink data-[state=active]:text-ink -mb-px flex h-9 items-center gap-1.5 border-b-2 border-transparent font-medium focus-visible:rounded-sm focus-visible:outline-offset-4"
          >
            {tab.label}
          </Primitive.Trigger>
        ))}
      </Primitive.List>
      {tabs.map(({ value, content }) => (
        <Primitive.Content key={value} value={value} tabIndex={undefined} className="pt-4">
          {content}
        </Primitive.Content>
      ))}
    </Primitive.Root>
  );
}
