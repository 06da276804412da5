'use client';

import { useRef, type ReactNode } from 'react';
import { Field, type FieldProps } from '@/components/ui/field';
import { Textarea } from '@/components/ui/input';
import type { TokenList } from '@/lib/images/text/source/list-tokens';
import { isKnownToken } from '@/lib/images/text/source/token-catalogue';
import { findTokens } from '@/lib/images/text/source/token-syntax';
import { TokenBrowser } from './token-browser';

interface Props extends FieldProps {
  value: string;
  onChange(value: string): void;
  /** Undefined while it loads. */
  list: TokenList | undefined;
}

/** Text that may hold tokens, with a browser that inserts them and a flag for unknown ones. */
export function TokenText({ value, onChange, list, ...field }: Props): ReactNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const unknown = findTokens(value).filter((token) => list && !isKnownToken(token, list));
  const names = [...new Set(unknown.map(({ text }) => text))].join(', ');

  function insert(token: string): void {
    const input = area.current;
    if (!input) return;
    input.setRangeText(token, input.selectionStart, input.selectionEnd, 'end');
    input.focus();
    onChange(input.value);
  }

  return (
    <Field
      {...field}
      hint={
        names ? (
          <span className="text-warning">Unknown, so drawn as nothing: {names}</span>
        ) : (
          field.hint
        )
      }
      aside={<TokenBrowser label="Insert a token" tokens={list?.tokens ?? []} onChoose={insert} />}
    >
      {(control) => (
        <Textarea
          {...control}
          ref={area}
          dir="auto"
          value={value}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}
