import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';

export interface Step {
  title: string;
  text: string;
  action: string;
  href: string;
  done: boolean;
}

export function FirstSteps({ steps }: { steps: Step[] }): ReactNode {
  const next = steps.find(({ done }) => !done);
  if (!next) return null;
  return (
    <Card
      flush
      title="First steps"
      description="From a photo to an image URL for each of your sites."
    >
      <ol className="grid max-md:divide-y md:grid-cols-3 md:divide-x">
        {steps.map((step, index) => (
          <li key={step.title} className="flex flex-col items-start gap-2 p-4">
            <h3 className="flex items-center gap-2 font-medium">
              <span
                className={cn(
                  'grid size-6 place-items-center rounded-full text-xs',
                  step.done ? 'bg-success-soft text-success' : 'bg-subtle text-muted',
                )}
              >
                {step.done ? (
                  <Check aria-label="Done" role="img" className="size-3.5" />
                ) : (
                  index + 1
                )}
              </span>
              {step.title}
            </h3>
            <p className="text-muted mb-1 flex-1">{step.text}</p>
            <ButtonLink href={step.href} variant={step === next ? 'primary' : 'secondary'}>
              {step.action}
            </ButtonLink>
          </li>
        ))}
      </ol>
    </Card>
  );
}
