'use client';

import { Undo2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFormContext } from 'react-hook-form';
import { Badge } from '@/components/ui/badge';
import { Button, IconButton } from '@/components/ui/button';
import { SelectField, TextField } from '@/components/ui/form-fields';
import type { DisplayChoice } from '@/lib/bundles/display/choices';
import { fittingChoices, patternLabel, type BundleValues, type Rule } from './rules';

function StyleOptions({ choices }: { choices: DisplayChoice[] }): ReactNode {
  return [...new Set(choices.map(({ label }) => label))].map((label) => {
    const group = choices.filter((choice) => choice.label === label);
    const options = group.map(({ name, argumentLabel }) => (
      <option key={name} value={name}>
        {argumentLabel ? `${label}: ${argumentLabel}` : label}
      </option>
    ));
    return group[0]?.argumentLabel ? (
      <optgroup key={label} label={label}>
        {options}
      </optgroup>
    ) : (
      options
    );
  });
}

interface HeadingProps {
  title: string;
  /** How the rule differs from the bundle's default, if it does. */
  change?: 'Overridden' | 'Added' | 'Removed';
  onRevert(): void;
  children?: ReactNode;
}

export function RuleHeading({ title, change, onRevert, children }: HeadingProps): ReactNode {
  return (
    <div className="flex min-h-7 items-center gap-2">
      <h3 className="truncate font-semibold">{title}</h3>
      {change && <Badge tone="warning">{change}</Badge>}
      <div className="-mr-1.5 ml-auto flex">
        {change && (
          <Button size="sm" variant="ghost" aria-label={`Revert ${title}`} onClick={onRevert}>
            <Undo2 /> Revert
          </Button>
        )}
        {children}
      </div>
    </div>
  );
}

interface Props extends Pick<HeadingProps, 'change' | 'onRevert'> {
  index: number;
  rule: Rule;
  choices: DisplayChoice[];
  /** The field that takes the focus when the row appears. */
  focus?: keyof Rule;
  onRemove(): void;
}

export function RuleRow(props: Props): ReactNode {
  const { index, rule, choices, focus, change, onRevert, onRemove } = props;
  const { setValue } = useFormContext<BundleValues>();
  const title = patternLabel(rule.pattern);
  const fitting = fittingChoices(choices, rule.pattern);
  const fits = fitting.some(({ name }) => name === rule.style);

  /** Only once the pattern is typed: on the way there it fits nothing. */
  function chooseIfEmpty(): void {
    if (!rule.style && fitting[0]) {
      setValue(`rules.${index}.style`, fitting[0].name, { shouldDirty: true });
    }
  }

  return (
    <div role="group" aria-label={`Rule for ${title}`} className="space-y-1 px-4 pt-2 pb-3">
      <RuleHeading {...{ title, change, onRevert }}>
        <IconButton size="sm" label={`Remove ${title}`} onClick={onRemove}>
          <X />
        </IconButton>
      </RuleHeading>
      <div className="grid gap-2 sm:grid-cols-[9.5rem_minmax(0,1fr)] [&_[data-field]>:first-child]:sr-only">
        <TextField
          mono
          name={`rules.${index}.pattern`}
          label="Mimetype"
          placeholder="text/csv"
          autoFocus={focus === 'pattern'}
          onBlur={chooseIfEmpty}
        />
        <SelectField
          name={`rules.${index}.style`}
          label="Display style"
          autoFocus={focus === 'style'}
        >
          {!fits && (
            <option value={rule.style} disabled>
              {rule.style ? `Does not fit: ${rule.style}` : 'Choose a display style…'}
            </option>
          )}
          <StyleOptions choices={fitting} />
        </SelectField>
      </div>
    </div>
  );
}
