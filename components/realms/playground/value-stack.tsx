import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { LayerLink } from '@/components/realms/layer-link';
import { ValueView } from '@/components/realms/value-view';
import type { VariableInfo } from '@/components/realms/variable-display';
import { cn } from '@/components/ui/cn';
import { layerName } from '@/lib/realms/keys';
import type { Explanation } from '@/lib/realms/resolve';

interface Props {
  variable: VariableInfo;
  explanation: Explanation;
}

/** What each active layer says about a variable: the winner on top of those it beat. */
export function ValueStack({ variable, explanation: { winner, beaten } }: Props): ReactNode {
  return (
    <div className="grid gap-x-4 gap-y-1.5 px-4 py-2.5 @xl:grid-cols-[10rem_minmax(0,1fr)]">
      <div className="min-w-0 wrap-anywhere">
        <p className="font-medium">{variable.label}</p>
        <p className="text-muted font-mono text-xs">{variable.name}</p>
      </div>
      <ol
        aria-label={variable.label}
        className="min-w-0 divide-y self-center overflow-hidden rounded-md border"
      >
        {[winner, ...beaten].map((layer) => (
          <li
            key={layerName(layer)}
            className={cn(
              'flex min-h-8 items-center gap-2 px-2.5 py-1',
              layer !== winner && 'bg-canvas text-muted',
              layer === winner && beaten.length > 0 && 'bg-accent-soft text-accent-ink',
            )}
          >
            <Check className={cn('size-3.5 shrink-0', layer !== winner && 'invisible')} />
            <span className="sr-only">{layer === winner ? 'Wins: ' : 'Beaten: '}</span>
            <span className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-x-3">
              <ValueView
                rule={variable}
                value={layer.value}
                className={cn(
                  'grow basis-20',
                  layer === winner ? 'font-medium' : 'line-through decoration-current/50',
                )}
              />{' '}
              <LayerLink
                layer={layer}
                className={cn('py-1', beaten.length === 0 && 'text-muted')}
              />
            </span>{' '}
            <span title="Weight" className="text-muted min-w-7 text-right text-xs tabular-nums">
              {layer.weight}
            </span>
          </li>
        ))}
      </ol>
    </div>
  );
}
