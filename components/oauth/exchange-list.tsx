import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { CodeBlock } from '@/components/ui/code-block';
import type { Exchange } from '@/lib/oauth/protocol/transport';

function requestOf({ headers, requestBody }: Exchange): string {
  const head = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
  return [head.join('\n'), requestBody].filter(Boolean).join('\n\n');
}

function Side({ title, text, label }: Record<'title' | 'text' | 'label', string>): ReactNode {
  return (
    <div className="min-w-0 space-y-1">
      <p className="text-muted text-xs">{title}</p>
      <CodeBlock label={label} code={text || '(empty)'} />
    </div>
  );
}

/** Each request and its reply. The server has hidden the credentials in them already. */
export function ExchangeList({ exchanges }: { exchanges: Exchange[] }): ReactNode {
  return (
    <ol className="@container space-y-4">
      {exchanges.map((exchange, index) => {
        const { method, url, status, milliseconds, replyBody } = exchange;
        return (
          <li key={index} className="space-y-2">
            <p className="flex flex-wrap items-center gap-2">
              <span className="font-mono text-xs wrap-anywhere">
                <b>{method}</b> {url}
              </span>
              <Badge tone={status && status < 400 ? 'neutral' : 'danger'}>
                {status ?? 'No reply'}
              </Badge>
              <span className="text-muted text-xs">
                {milliseconds === undefined ? 'in the browser' : `${milliseconds} ms`}
              </span>
            </p>
            <div className="grid gap-3 @xl:grid-cols-2">
              <Side title="Request" label={`request ${index + 1}`} text={requestOf(exchange)} />
              <Side title="Reply" label={`reply ${index + 1}`} text={replyBody} />
            </div>
          </li>
        );
      })}
    </ol>
  );
}
