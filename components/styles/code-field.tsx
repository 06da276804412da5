'use client';

import { Lock } from 'lucide-react';
import dynamic from 'next/dynamic';
import { useState, type ReactNode } from 'react';
import type { CodeLanguage } from '@/components/text/code-languages';
import { CssControls } from '@/components/text/css-controls';
import { Badge } from '@/components/ui/badge';
import { Field } from '@/components/ui/field';
import { Tabs } from '@/components/ui/tabs';
import { isTextEffect } from '@/lib/images/text/place-text';
import type { Json } from '@/lib/platform/schemas';
import { useEditorScope } from './editor-scope';
import type { EffectFieldProps } from './effect-field';

// Most styles have no code, and CodeMirror is as large as the rest of the editor.
const CodeEditor = dynamic(
  () => import('@/components/text/code-editor').then((loaded) => loaded.CodeEditor),
  {
    ssr: false,
    loading: () => <div className="bg-subtle h-28 rounded-md" />,
  },
);

/** Text that is no JSON goes to the server as it is, which then says what the field takes. */
function readJson(text: string): Json | undefined {
  try {
    return text.trim() === '' ? undefined : (JSON.parse(text) as Json);
  } catch {
    return text;
  }
}

export function CodeField(props: EffectFieldProps & { language: CodeLanguage }): ReactNode {
  const { hint, effect, errors, onChange, language } = props;
  const { tokens, textEffects, mayScript } = useEditorScope();
  const [typedJson, setTypedJson] = useState('');
  const value = effect[hint.name];
  const json = JSON.stringify(value, null, 2) as string | undefined;
  const jsonText = JSON.stringify(readJson(typedJson), null, 2) === json ? typedJson : (json ?? '');
  const text = language === 'json' ? jsonText : String(value ?? '');
  const readOnly = language === 'javascript' && isTextEffect(effect) && !mayScript;

  function write(typed: string): void {
    if (language === 'json') setTypedJson(typed);
    onChange({ [hint.name]: language === 'json' ? readJson(typed) : typed });
  }

  const lock = readOnly && (
    <Badge>
      <Lock /> Read-only
    </Badge>
  );
  const editor = (
    <Field
      label={hint.label}
      aside={lock}
      error={errors[0]}
      hint={readOnly ? 'Changing a script needs the permission styles.dynamic_text.' : hint.help}
      className="col-span-2"
    >
      {(bound) => (
        <CodeEditor
          {...{ ...bound, language, errors, readOnly }}
          label={hint.label}
          value={text}
          onChange={write}
          vocabulary={{ textEffects, variables: tokens?.variables.map(({ name }) => name) ?? [] }}
        />
      )}
    </Field>
  );
  if (effect.type !== 'styled_text' || language !== 'css') return editor;

  const controls = (
    <CssControls css={text} onChange={write} errors={errors} textEffects={textEffects} />
  );
  return (
    <Tabs
      label="How to edit the look"
      className="col-span-2 -mt-1"
      tabs={[
        { value: 'controls', label: 'Controls', content: controls },
        { value: 'css', label: 'CSS', content: editor },
      ]}
    />
  );
}
