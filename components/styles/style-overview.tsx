'use client';

import { useState, type ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { Card } from '@/components/ui/card';
import type { ConfigEntry } from '@/lib/config/kind';
import type { Style } from '@/lib/images/styles/style-schema';
import { EffectIcon } from './effect-icon';
import { ScenePicker } from './scene-picker';
import { useExample, UseStyle, type Showcase } from './use-style';

interface Props {
  entry: ConfigEntry<Style>;
  /** The effects that are switched on. */
  steps: { type: string; label: string; summary: string }[];
  showcase: Showcase;
}

/** A style for someone who may use it but not change it. */
export function StyleOverview({ entry, steps, showcase }: Props): ReactNode {
  const [scene, setScene] = useState(showcase.scene);
  const { data, error } = useExample({ entry, scene, showcase });
  return (
    <>
      <div className="grid items-start gap-5 md:grid-cols-[15rem_minmax(0,1fr)]">
        <Card title="Effects" description={steps.length === 0 && 'None is switched on.'}>
          <ol className="space-y-3">
            {steps.map(({ type, label, summary }, index) => (
              <li key={index} className="flex gap-2.5">
                <EffectIcon type={type} className="text-muted mt-0.5 size-4 shrink-0" />
                <span className="min-w-0 font-medium">
                  {label}{' '}
                  <span className="text-muted block truncate text-xs font-normal">{summary}</span>
                </span>
              </li>
            ))}
          </ol>
        </Card>
        <Card flush className="overflow-hidden">
          <div className="border-b p-2">
            <ScenePicker scene={scene} onChange={setScene} builtIn={showcase.builtIn} />
          </div>
          <div className="bg-canvas flex h-96 p-4">
            {error && (
              <Alert tone="danger" className="m-auto max-w-sm">
                {error.message}
              </Alert>
            )}
            {data && (
              <img
                src={data.url}
                alt="The style’s result"
                className="checkerboard m-auto max-h-full max-w-full"
              />
            )}
          </div>
        </Card>
      </div>
      {!error && <UseStyle {...{ entry, scene, showcase }} />}
    </>
  );
}
