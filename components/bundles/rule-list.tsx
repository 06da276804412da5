'use client';

import { Plus } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { useFieldArray, useFormContext, useWatch } from 'react-hook-form';
import { Code } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import type { Bundle } from '@/lib/bundles/bundle-schema';
import type { DisplayChoice } from '@/lib/bundles/display/choices';
import { anything, normalizePattern } from '@/lib/bundles/mimetype-match';
import { RuleHeading, RuleRow } from './rule-row';
import { fittingChoices, patternLabel, patternLabels, type BundleValues, type Rule } from './rules';

interface Props {
  choices: DisplayChoice[];
  /** The rules that code declares, for a bundle that has a default. */
  declared?: Bundle['mimetypes'];
}

export function RuleList({ choices, declared }: Props): ReactNode {
  const { setValue, clearErrors } = useFormContext<BundleValues>();
  const { fields, insert, remove } = useFieldArray<BundleValues, 'rules'>({ name: 'rules' });
  const rules = useWatch<BundleValues, 'rules'>({ name: 'rules' });
  const [added, setAdded] = useState<{ index: number; focus: keyof Rule }>();
  const chosen = useRef<string>(undefined);
  const addButton = useRef<HTMLButtonElement>(null);
  const patterns = rules.map(({ pattern }) => normalizePattern(pattern));
  const removed = Object.entries(declared ?? {}).filter(([pattern]) => !patterns.includes(pattern));

  function add(pattern: string, style = fittingChoices(choices, pattern)[0]?.name ?? ''): void {
    const index = patterns.at(-1) === anything ? rules.length - 1 : rules.length;
    setAdded({ index, focus: pattern ? 'style' : 'pattern' });
    insert(index, { pattern, style }, { shouldFocus: false });
  }

  function drop(index: number): void {
    remove(index);
    addButton.current?.focus();
  }

  const menu = (
    <Menu
      trigger={
        <Button ref={addButton} size="sm">
          <Plus /> Add a rule
        </Button>
      }
      // Once the menu has let go of the focus, so that the new rule can take it.
      onCloseAutoFocus={(event) => {
        if (chosen.current === undefined) return;
        event.preventDefault();
        add(chosen.current);
        chosen.current = undefined;
      }}
    >
      {[...patternLabels].map(([pattern, label]) => (
        <MenuItem
          key={pattern}
          disabled={patterns.includes(pattern)}
          onSelect={() => (chosen.current = pattern)}
        >
          {label} <span className="text-muted ml-auto pl-4 font-mono text-xs">{pattern}</span>
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem onSelect={() => (chosen.current = '')}>Another mimetype…</MenuItem>
    </Menu>
  );

  return (
    <Card flush title="Rules" actions={menu}>
      <div className="divide-y">
        {fields.map((field, index) => {
          const rule = rules[index] ?? field;
          const original = declared?.[patterns[index] ?? ''];
          const differs = declared && original !== rule.style;
          return (
            <RuleRow
              key={field.id}
              {...{ index, rule, choices }}
              focus={added?.index === index ? added.focus : undefined}
              change={differs ? (original ? 'Overridden' : 'Added') : undefined}
              onRemove={() => drop(index)}
              onRevert={() => {
                if (!original) return drop(index);
                clearErrors(`rules.${index}`);
                setValue(`rules.${index}.style`, original, { shouldDirty: true });
              }}
            />
          );
        })}
        {removed.map(([pattern, style]) => (
          <div key={pattern} className="text-muted px-4 pt-2 pb-3">
            <RuleHeading
              title={patternLabel(pattern)}
              change="Removed"
              onRevert={() => add(pattern, style)}
            />
            The default is <Code>{style}</Code>.
          </div>
        ))}
        <p className="text-muted px-4 py-3 text-xs">
          The exact type wins, then <Code>type/*</Code>, then <Code>*</Code>, whatever their order.
          A file that no rule can show becomes a link.
        </p>
      </div>
    </Card>
  );
}
