'use client';

import { Check, Copy } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { IconButton } from './button';
import { cn } from './cn';

interface CopyProps {
  text: string;
  label?: string;
  autoFocus?: boolean;
}

export function CopyButton({ text, label = 'Copy', autoFocus }: CopyProps): ReactNode {
  const [copied, setCopied] = useState(false);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
      setTimeout(() => setCopied(false), 1500);
    } catch {
      toast.error('The browser allows copying only over HTTPS. Select the text instead.');
    }
  }
  return (
    <IconButton
      size="sm"
      autoFocus={autoFocus}
      label={copied ? 'Copied' : label}
      onClick={() => void copy()}
    >
      {copied ? <Check className="text-success" /> : <Copy />}
    </IconButton>
  );
}

interface Props {
  code: string;
  /** What it is, for screen readers. */
  label: string;
  /** Makes the text a link. */
  href?: string;
  /** Puts the focus on Copy. */
  autoFocus?: boolean;
  className?: string;
}

export function CodeBlock({ code, label, href, autoFocus, className }: Props): ReactNode {
  return (
    <div className={cn('bg-canvas flex min-w-0 items-start rounded-md border pr-1', className)}>
      <pre
        role="group"
        aria-label={label}
        tabIndex={0}
        className={cn(
          'max-h-80 min-w-0 flex-1 overflow-y-auto px-3 py-2 font-mono text-xs/5 whitespace-pre-wrap',
          // An address or a key fills its lines; code keeps its words whole.
          /\s/.test(code) ? 'wrap-anywhere' : 'break-all',
        )}
      >
        {href ? (
          <a href={href} target="_blank" rel="noreferrer" className="link">
            {code}
          </a>
        ) : (
          code
        )}
      </pre>
      <div className="mt-1">
        <CopyButton text={code} label={`Copy ${label}`} autoFocus={autoFocus} />
      </div>
    </div>
  );
}
