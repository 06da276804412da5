'use client';

import { autocompletion, closeBrackets } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Annotation, EditorState, type Text } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, tooltips } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import type { ControlProps } from '@/components/ui/field';
import { controlClasses } from '@/components/ui/input';
import { languageSupport, type CodeLanguage, type Vocabulary } from './code-languages';

interface Props extends ControlProps {
  label: string;
  language: CodeLanguage;
  vocabulary: Vocabulary;
  value: string;
  onChange(value: string): void;
  readOnly?: boolean;
  /** Those that start with "Line 3:" are marked there. */
  errors: readonly string[];
}

const color = (name: string): string => `var(--color-${name})`;

const look = [
  EditorView.theme({
    '&': { fontSize: '12px', maxHeight: '24rem' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: '1.65' },
    '.cm-content': { minHeight: '7rem', padding: '6px 0', caretColor: color('ink') },
    '.cm-gutters': { background: 'none', border: 'none', color: color('muted') },
    '.cm-tooltip': {
      background: color('surface'),
      border: `1px solid ${color('line')}`,
      borderRadius: '6px',
      overflow: 'hidden',
    },
    '.cm-tooltip.cm-tooltip-autocomplete > ul': {
      maxHeight: 'none',
      fontFamily: 'var(--font-mono)',
    },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px' },
    '.cm-tooltip-autocomplete ul li[aria-selected]': { background: color('accent') },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.keyword, tags.propertyName, tags.tagName], color: color('accent-ink') },
      { tag: [tags.string, tags.color, tags.regexp], color: color('success') },
      { tag: [tags.number, tags.unit, tags.bool, tags.null], color: color('warning') },
      { tag: tags.comment, color: color('muted'), fontStyle: 'italic' },
    ]),
  ),
];

/** Marks a change that came through `value`, and so is no news to `onChange`. */
const fromOutside = Annotation.define<true>();

function diagnosticsOf(errors: readonly string[], text: Text): Diagnostic[] {
  return errors.flatMap((message) => {
    const number = Number(/^Line (\d+):/.exec(message)?.[1]);
    if (!(number >= 1 && number <= text.lines)) return [];
    const { from, to } = text.line(number);
    return [{ from, to, message, severity: 'error' }];
  });
}

export function CodeEditor(props: Props): ReactNode {
  const { id, label, language, value, errors, readOnly = false } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useEffectEvent(() => props);

  useEffect(() => {
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      doc: latest().value,
      extensions: [
        look,
        lineNumbers(),
        history(),
        bracketMatching(),
        closeBrackets(),
        // A page of completions at a time: a list that scrolls would need a focus of its own.
        autocompletion({ icons: false, maxRenderedOptions: 10 }),
        // The form scrolls, and would cut off a list of completions.
        tooltips({ parent: parent.current?.closest('main') ?? document.body }),
        languageSupport(language, () => latest().vocabulary),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorState.readOnly.of(readOnly),
        EditorView.contentAttributes.of({
          id,
          tabindex: '0',
          'aria-label': label,
          'aria-describedby': `${id}-note`,
        }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          const typed = docChanged && !transactions.some((each) => each.annotation(fromOutside));
          if (typed) latest().onChange(state.doc.toString());
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [id, label, language, readOnly]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || editor.state.doc.toString() === value) return;
    const changes = { from: 0, to: editor.state.doc.length, insert: value };
    editor.dispatch({ changes, annotations: fromOutside.of(true) });
  }, [value]);

  const listed = errors.join('\n');
  useEffect(() => {
    const editor = view.current;
    editor?.dispatch(
      setDiagnostics(editor.state, diagnosticsOf(listed.split('\n'), editor.state.doc)),
    );
  }, [listed]);

  return (
    <div
      ref={parent}
      className={cn(
        controlClasses,
        'outline-accent-ink overflow-hidden px-0 -outline-offset-1 focus-within:outline-2',
        errors.length > 0 && 'border-danger',
        readOnly && 'bg-subtle',
      )}
    />
  );
}
