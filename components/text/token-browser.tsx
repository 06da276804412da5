'use client';

import { Braces } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Popover } from '@/components/ui/popover';
import { SearchList, type Choice } from '@/components/ui/search-list';
import type { TokenList } from '@/lib/images/text/source/list-tokens';

const groups = new Map(
  Object.entries({
    file: 'File',
    image: 'Image at this step',
    site: 'Site',
    style: 'Style',
    date: 'Date',
    entity: 'First referring entity',
    var: 'Variables',
  }),
);

interface Props {
  /** The button's text. */
  label: string;
  tokens: TokenList['tokens'];
  /** Called once the list has closed. It may move the focus. */
  onChoose(token: string): void;
}

/** A searchable list of tokens, each with its value for the preview's sample and context. */
export function TokenBrowser({ label, tokens, onChoose }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const [chosen, setChosen] = useState('');
  const choices = tokens.map(({ token, type, description, value }): Choice => ({
    value: token,
    label: token,
    hint: description,
    group: groups.get(type) ?? `Entities of type ${type}`,
    content: (
      <span className="min-w-0 flex-1 py-1">
        <span className="flex justify-between gap-3">
          <code className="text-accent-ink shrink-0 font-mono text-xs leading-5">{token}</code>
          <span className="truncate">{value}</span>
        </span>
        <span className="text-muted block truncate text-xs">{description}</span>
      </span>
    ),
  }));
  return (
    <Popover
      label={label}
      open={open}
      onOpenChange={setOpen}
      onCloseAutoFocus={() => {
        // After the popover has given the focus back to its button.
        if (chosen) setTimeout(() => onChoose(chosen));
        setChosen('');
      }}
      align="end"
      className="w-88 p-0"
      trigger={
        <button
          type="button"
          className="text-muted hover:text-ink flex items-center gap-1 rounded text-xs disabled:hidden"
        >
          <Braces className="size-3" /> {label}
        </button>
      }
    >
      <SearchList
        label="Search tokens"
        choices={choices}
        onChoose={(token) => {
          setChosen(token);
          setOpen(false);
        }}
      />
    </Popover>
  );
}
