import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { cssLanguage } from '@codemirror/lang-css';
import { javascript, javascriptLanguage, scopeCompletionSource } from '@codemirror/lang-javascript';
import type { Extension } from '@codemirror/state';
import { cssProperties } from '@/lib/images/text/css/css-properties';

export type CodeLanguage = 'javascript' | 'css' | 'json';

/** The names that this installation adds to the completions. */
export interface Vocabulary {
  variables: readonly string[];
  textEffects: readonly string[];
}

const declarations = cssLanguage.configure({ top: 'Styles' });

function completeCss(context: CompletionContext, words: Vocabulary): CompletionResult | null {
  const declaration = context.matchBefore(/[\w-]+\s*:[^;]*/);
  const word = context.matchBefore(/[\w[:#%.-]*/);
  if (!word || (word.text === '' && !declaration && !context.explicit)) return null;
  if (!declaration) {
    const options = [...cssProperties.keys()].map((label) => ({ label, apply: `${label}: ` }));
    return { from: word.from, options };
  }
  const [start = '', property = ''] = /^([\w-]+)\s*:\s*/.exec(declaration.text) ?? [];
  const values = [
    ...(cssProperties.get(property)?.examples ?? []),
    ...(property === 'text-effect' ? words.textEffects : []),
  ];
  const variables = word.text.includes('[') ? words.variables.map((name) => `[var:${name}]`) : [];
  const options = [...values, ...variables].map((label) => ({ label }));
  return { from: declaration.from + start.length, options };
}

function membersNamed(names: readonly string[]): object {
  return Object.assign(
    Object.create(null) as object,
    Object.fromEntries(names.map((name) => [name, null])),
  );
}

function scriptScope({ variables }: Vocabulary): object {
  return Object.assign(membersNamed(['effect', 'referringEntities']), {
    image: membersNamed(['source', 'width', 'height', 'mimetype', 'size']),
    style: membersNamed(['name', 'label', 'effects']),
    file: membersNamed(['id', 'uri', 'filename', 'alt', 'title', 'size', 'createdAt']),
    entity: membersNamed(['type', 'id', 'label', 'fields', 'media']),
    imageField: membersNamed(['field', 'alt', 'title']),
    context: membersNamed(['site', 'language']),
    variables: membersNamed(variables),
  });
}

export function languageSupport(language: CodeLanguage, words: () => Vocabulary): Extension {
  if (language === 'json') return javascriptLanguage.configure({ top: 'SingleExpression' });
  if (language === 'css') {
    const autocomplete = (context: CompletionContext) => completeCss(context, words());
    return [declarations, declarations.data.of({ autocomplete })];
  }
  const autocomplete = (context: CompletionContext) =>
    scopeCompletionSource(scriptScope(words()))(context);
  return [javascript(), javascriptLanguage.data.of({ autocomplete })];
}
