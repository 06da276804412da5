'use client';

import { useState, type ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import { tryParseUri, uriToPath } from '@/lib/media/uri';
import type { Json } from '@/lib/platform/schemas';
import {
  optionLabel,
  optionValue,
  valueProblem,
  type ValueRule,
} from '@/lib/realms/variable-types';

const picture = /^(public|module):\/\/.+\.(png|jpe?g|gif|webp|avif|svg)$/i;

function FilePicture({ uri }: { uri: string }): ReactNode {
  const [missing, setMissing] = useState(false);
  if (missing || !tryParseUri(uri)) return null;
  return (
    <img
      src={`/files/${uriToPath(uri)}`}
      alt=""
      loading="lazy"
      onError={() => setMissing(true)}
      // Logos are often white or black on transparent, and both show on a middle grey.
      className="h-5 max-w-20 shrink-0 rounded-sm bg-zinc-500 object-contain"
    />
  );
}

function textOf(rule: ValueRule, value: Json): string {
  if (rule.type === 'boolean') return value ? 'On' : 'Off';
  if (rule.type === 'json' || typeof value !== 'string') return JSON.stringify(value);
  const option = rule.options?.find((each) => optionValue(each) === value);
  return rule.type === 'select' && option ? optionLabel(option) : value;
}

interface Props {
  rule: ValueRule;
  value: Json;
  className?: string;
}

/** A value on one line, as what it is: a swatch, a picture, an option's label. */
export function ValueView({ rule, value, className }: Props): ReactNode {
  const text = textOf(rule, value).slice(0, 500);
  const fits = text !== '' && valueProblem(rule, value) === undefined;
  const isCode = ['json', 'color', 'file'].includes(rule.type);
  return (
    <span className={cn('inline-flex max-w-full min-w-0 items-center gap-1.5', className)}>
      {fits && rule.type === 'color' && (
        <span className="size-3.5 shrink-0 rounded-sm border" style={{ background: text }} />
      )}
      {fits && rule.type === 'file' && picture.test(text) && <FilePicture key={text} uri={text} />}
      {text === '' ? (
        <span className="italic">empty</span>
      ) : (
        <span dir="auto" title={text} className={cn('truncate', isCode && 'font-mono text-xs')}>
          {text}
        </span>
      )}
    </span>
  );
}
