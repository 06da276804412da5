'use client';

import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Popover } from '@/components/ui/popover';
import { SearchList, type Choice } from '@/components/ui/search-list';
import { effectGroups, type EffectData } from '@/lib/images/effects/field-hint';
import { describeEffect, useEditorScope } from './editor-scope';
import { EffectIcon } from './effect-icon';

export function AddEffect({ onAdd }: { onAdd(effect: EffectData): void }): ReactNode {
  const scope = useEditorScope();
  const [open, setOpen] = useState(false);
  const choices = scope.effects
    .filter(({ addable }) => addable)
    .map(({ type, label, description, group }): Choice => ({
      value: type,
      label,
      hint: `${type} ${description}`,
      group: effectGroups[group],
      content: (
        <>
          <EffectIcon type={type} />
          <span className="min-w-0 py-1">
            <span className="block font-medium">{label}</span>{' '}
            <span className="text-muted block text-xs">{description}</span>
          </span>
        </>
      ),
    }));
  const trigger = (
    <Button className="w-full">
      <Plus /> Add an effect
    </Button>
  );
  return (
    <Popover
      label="Effects"
      trigger={trigger}
      open={open}
      onOpenChange={setOpen}
      className="w-96 p-0"
    >
      <SearchList
        label="Search effects"
        choices={choices}
        onChoose={(type) => {
          setOpen(false);
          onAdd({ type, ...describeEffect(scope, type).initial });
        }}
      />
    </Popover>
  );
}
