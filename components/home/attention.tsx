import { ChevronRight, CircleCheck, TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';

export interface Concern {
  noun: string;
  label: string;
  message: string;
  href: string;
}

export function Attention({ concerns }: { concerns: Concern[] }): ReactNode {
  return (
    <Card flush title="Needs attention">
      {concerns.length === 0 ? (
        <p className="text-muted flex items-center gap-3 px-4 py-3">
          <CircleCheck className="text-success size-4 shrink-0" /> Nothing is failing.
        </p>
      ) : (
        <ul className="max-h-96 divide-y overflow-y-auto">
          {concerns.map(({ noun, label, message, href }) => (
            <li key={href + label + message}>
              <Link
                href={href}
                prefetch={false}
                className="hover:bg-canvas flex items-center gap-3 px-4 py-3 -outline-offset-2"
              >
                <TriangleAlert className="text-warning size-4 shrink-0" />
                <span className="min-w-0 flex-1 wrap-anywhere">
                  <span className="font-medium">{label}</span>{' '}
                  <span className="text-muted text-xs">{noun}</span>
                  <span className="text-muted block">{message}</span>
                </span>
                <ChevronRight className="text-muted size-4 shrink-0" />
              </Link>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
