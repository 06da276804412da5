'use client';

import { ChevronRight, CircleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { ColorInput } from '@/components/ui/color-input';
import { Field, type ControlProps } from '@/components/ui/field';
import { Input, Select } from '@/components/ui/input';
import { readDeclarations } from '@/lib/images/text/css/read-declarations';
import { cssSections, type CssControl } from './css-control-list';
import { readControl, writeControl } from './css-control-values';

interface Props {
  css: string;
  onChange(css: string): void;
  /** As the server words them: "Line 3: width: …". */
  errors: readonly string[];
  textEffects: readonly string[];
}

function Control(props: Props & { control: CssControl; bound: ControlProps }): ReactNode {
  const { css, onChange, control, bound, textEffects } = props;
  // What is being typed, which the CSS would tidy under the cursor.
  const [typed, setTyped] = useState<string>();
  const value = typed ?? readControl(css, control);
  const write = (text: string): void => onChange(writeControl(css, control, text));

  if (control.options) {
    const labels = new Map(Object.entries(control.options));
    const more = [...(control.property === 'text-effect' ? textEffects : []), value];
    for (const name of more) if (name && !labels.has(name)) labels.set(name, name);
    const options = [...labels].map(([value, label]) => ({ value, label }));
    const fallback = options[0]?.value;
    return (
      <Select
        {...bound}
        options={options}
        value={value || fallback}
        onChange={({ target }) => write(target.value === fallback ? '' : target.value)}
      />
    );
  }
  const shared = { ...bound, value, placeholder: control.placeholder };
  const type = (text: string): void => {
    setTyped(text);
    write(text);
  };
  return (
    <div onBlur={() => setTyped(undefined)}>
      {control.kind === 'color' ? (
        <ColorInput {...shared} onChange={type} />
      ) : (
        <Input {...shared} spellCheck={false} onChange={({ target }) => type(target.value)} />
      )}
    </div>
  );
}

/** Form controls that read and write a `styled_text`'s CSS, leaving the rest of it as typed. */
export function CssControls(props: Props): ReactNode {
  const unreadable = readDeclarations(props.css).problems.length > 0;
  const errorOf = ({ property }: CssControl) =>
    props.errors.map((error) => error.split(`: ${property}: `)[1]).find(Boolean);
  const all = Object.values(cssSections).flat();
  const unplaced = props.errors.find(
    (error) => !all.some(({ property }) => error.includes(`: ${property}: `)),
  );
  return (
    <fieldset disabled={unreadable} className="-mt-4 min-w-0 divide-y">
      {unplaced && (
        <Alert tone="danger" className="mt-3">
          In the CSS: {unplaced}
        </Alert>
      )}
      {Object.entries(cssSections).map(([title, controls], index) => (
        <details key={title} open={index === 0} className="group">
          <summary className="flex h-9 list-none items-center gap-1.5 font-medium">
            <ChevronRight className="text-muted size-4 transition-transform group-open:rotate-90" />
            {title}
            {controls.some(errorOf) && (
              <CircleAlert role="img" aria-label="Error" className="text-danger size-3.5" />
            )}
          </summary>
          <div className="grid grid-cols-2 gap-3 pb-4">
            {controls.map((control) => (
              <Field
                key={control.property}
                label={<span className="text-muted font-normal">{control.label}</span>}
                error={errorOf(control)}
                className={control.wide ? 'col-span-2' : undefined}
              >
                {(bound) => <Control {...props} control={control} bound={bound} />}
              </Field>
            ))}
          </div>
        </details>
      ))}
    </fieldset>
  );
}
