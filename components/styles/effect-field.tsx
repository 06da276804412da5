'use client';

import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { MediaPicker } from '@/components/media/media-picker';
import { FontMenu, FontPicker } from '@/components/text/font-picker';
import { TokenBrowser } from '@/components/text/token-browser';
import { TokenText } from '@/components/text/token-text';
import { Button, IconButton } from '@/components/ui/button';
import { ColorInput } from '@/components/ui/color-input';
import { Field, type ControlProps } from '@/components/ui/field';
import { Checkbox, Input, Select, Textarea } from '@/components/ui/input';
import type { EffectData, FieldHint } from '@/lib/images/effects/field-hint';
import { isTextEffect } from '@/lib/images/text/place-text';
import type { TokenList } from '@/lib/images/text/source/list-tokens';
import type { Json } from '@/lib/platform/schemas';
import { AnchorInput } from './anchor-input';
import { CodeField } from './code-field';
import { useEditorScope } from './editor-scope';
import { NumberInput } from './number-input';
import { SourceField } from './source-field';

export interface EffectFieldProps {
  hint: FieldHint;
  effect: EffectData;
  errors: string[];
  onChange(fields: Partial<EffectData>): void;
}

/** The variables that suit a kind of field. Fonts have no type of their own, so their names tell. */
function variablesFor(kind: FieldHint['kind'], list: TokenList | undefined): TokenList['tokens'] {
  const fitting = list?.variables.filter(({ name, type }) =>
    /font|typeface/.test(name) && type !== 'color' ? kind === 'font' : type === kind,
  );
  const names = fitting?.map(({ name }) => `[var:${name}]`) ?? [];
  const takesVariables = kind === 'color' || kind === 'file' || kind === 'font';
  return list?.tokens.filter(({ token }) => takesVariables && names.includes(token)) ?? [];
}

function isNarrow(hint: FieldHint): boolean {
  if (hint.kind === 'select') return hint.options.every(({ label }) => label.length <= 12);
  if (hint.kind === 'text') return hint.name.length === 1;
  if (hint.kind === 'number') return !hint.slider && !hint.help;
  return hint.kind === 'length' && !hint.help;
}

function FontList({
  fonts,
  onChange,
}: {
  fonts: string[];
  onChange(fonts: string[]): void;
}): ReactNode {
  return fonts.map((font, index) => (
    <div key={index} className="flex gap-1">
      <FontPicker value={font} onChange={(chosen) => onChange(fonts.with(index, chosen))} />
      <IconButton label={`Remove ${font}`} onClick={() => onChange(fonts.toSpliced(index, 1))}>
        <X />
      </IconButton>
    </div>
  ));
}

function Control(props: {
  hint: FieldHint;
  bound: ControlProps;
  text: string;
  set(value: Json): void;
}): ReactNode {
  const { hint, bound, text, set } = props;
  const { styles } = useEditorScope();
  const fallback = String(hint.default ?? '');
  const typed = { ...bound, value: text, placeholder: fallback };
  const native = {
    ...typed,
    onChange: (event: { target: { value: string } }) => set(event.target.value),
  };
  switch (hint.kind) {
    case 'number':
    case 'length':
      return <NumberInput {...bound} hint={hint} value={text} onChange={set} />;
    case 'color':
      return <ColorInput {...typed} onChange={set} />;
    case 'anchor':
      return <AnchorInput automatic={hint.automatic} value={text || fallback} onChange={set} />;
    case 'font':
      return <FontPicker {...bound} value={text || fallback} onChange={set} />;
    case 'file':
      return <MediaPicker {...typed} filter={{ styleable: true }} onChange={(uri) => set(uri)} />;
    case 'select':
    case 'style': {
      const options = hint.kind === 'select' ? hint.options : styles;
      const value = text || fallback;
      const known = !value || options.some((option) => option.value === value);
      return (
        <Select {...bound} options={options} value={value} onChange={native.onChange}>
          {!fallback && <option value="">Not set</option>}
          {!known && <option>{value}</option>}
        </Select>
      );
    }
    default:
      return hint.kind === 'text' && hint.multiline ? (
        <Textarea {...native} />
      ) : (
        <Input {...native} />
      );
  }
}

/** One field of an effect, as its hint asks. An emptied field is removed, so its default applies. */
export function EffectField(props: EffectFieldProps): ReactNode {
  const { hint, effect, errors, onChange } = props;
  const { tokens } = useEditorScope();
  const value = effect[hint.name];
  const text = String(value ?? '');
  const set = (given: Json): void => onChange({ [hint.name]: given === '' ? undefined : given });
  const field = {
    label: hint.label,
    hint: hint.help,
    error: errors[0],
    className: isNarrow(hint) ? undefined : 'col-span-2',
  };

  if (hint.name === 'source' && isTextEffect(effect)) return <SourceField {...props} />;
  if (hint.kind === 'code') return <CodeField {...props} language={hint.language} />;
  if (hint.kind === 'text' && hint.tokens) {
    const write = (typed: string): void => onChange({ [hint.name]: typed });
    return (
      <TokenText
        {...field}
        list={tokens}
        value={String(value ?? hint.default ?? '')}
        onChange={write}
      />
    );
  }
  if (hint.kind === 'boolean') {
    return (
      <Checkbox
        className="col-span-2"
        label={hint.label}
        hint={errors[0] ?? hint.help}
        checked={Boolean(value ?? hint.default)}
        onChange={({ target }) => set(target.checked === hint.default ? '' : target.checked)}
      />
    );
  }
  if (hint.kind === 'font' && hint.multiple) {
    const fonts = Array.isArray(value) ? value.map(String) : [];
    const change = (next: string[]): void => set(next.length > 0 ? next : '');
    const add = (
      <Button
        variant="ghost"
        size="sm"
        className="-my-1 -mr-2 font-normal"
        aria-label="Add a fallback font"
      >
        <Plus /> Add
      </Button>
    );
    return (
      <Field
        {...field}
        group
        hint={fonts.length > 0 ? hint.help : undefined}
        aside={<FontMenu trigger={add} onChange={(font) => change([...fonts, font])} />}
      >
        {() => <FontList fonts={fonts} onChange={change} />}
      </Field>
    );
  }

  const offered = variablesFor(hint.kind, tokens);
  const aside = offered[0] && (
    <TokenBrowser label="Use a variable" tokens={offered} onChoose={set} />
  );
  return (
    <Field {...field} group={hint.kind === 'anchor'} aside={aside}>
      {(bound) => <Control {...{ hint, bound, text, set }} />}
    </Field>
  );
}
