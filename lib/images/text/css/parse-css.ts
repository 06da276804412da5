import { badValue, quoted } from '@/lib/images/text/bad-value';
import type { TextEffect } from '@/lib/images/text/text-effects/text-effect';
import { messageOf } from '@/lib/platform/errors';
import { fromBrowserHex, toRgb } from './css-color';
import { cssProperties } from './css-properties';
import { readDeclarations, type CssProblem } from './read-declarations';
import { defaultStyle, type TextStyle } from './text-style';

export interface CssOptions {
  effects: readonly TextEffect[];
  /**
   * The value of `[var:name]`, or undefined when there is no such variable. Without this function,
   * a declaration that uses a variable is checked for its property only.
   */
  variable?: (name: string) => string | undefined;
}

const variableToken = /\[var:([^\s[\]]+)\]/g;

/** Reads the CSS of a `styled_text`. It never throws: every fault is a problem with its line. */
export function parseCss(
  css: string,
  { effects, variable }: CssOptions,
): { style: TextStyle; problems: CssProblem[] } {
  const { declarations, problems } = readDeclarations(css);
  const style = { ...defaultStyle };
  for (const { property, value, line } of declarations) {
    const definition = cssProperties.get(property);
    if (!definition) {
      problems.push({ line, message: unknownProperty(property) });
      continue;
    }
    if (!variable && variablesIn(value).length > 0) continue;
    try {
      Object.assign(style, definition.read(variable ? fill(value, variable) : value, effects));
    } catch (error) {
      problems.push({ line, message: `${property}: ${messageOf(error)}` });
    }
  }
  return { style, problems: problems.sort((a, b) => a.line - b.line) };
}

export function variablesIn(css: string): string[] {
  return Array.from(css.matchAll(variableToken), ([, name = '']) => name);
}

export function describeProblem({ line, message }: CssProblem): string {
  return `Line ${line}: ${message}`;
}

/** Values are filled in after parsing, so a variable can never add a declaration. */
function fill(value: string, variable: (name: string) => string | undefined): string {
  return value.replace(variableToken, (_token, name: string) => {
    const text = variable(name)?.trim();
    if (text === undefined) throw badValue(`There is no variable ${quoted(name)}.`);
    if (text.length > 200) throw badValue(`The variable ${quoted(name)} is too long for CSS.`);
    // A colour variable means the same everywhere, and there `ff` is opaque.
    return /^#[\da-f]{8}$/i.test(text) ? toRgb(fromBrowserHex(text)) : text;
  });
}

function unknownProperty(property: string): string {
  if (['font', 'font-family', 'font-weight', 'font-style'].includes(property)) {
    return `${quoted(property)} is not supported: the font file decides that. Choose another font.`;
  }
  const start = property.slice(0, 6);
  const near = [...cssProperties.keys()].filter((name) => name.startsWith(start));
  const hint = near.length > 0 && start.length > 2 ? ` Did you mean ${near.join(' or ')}?` : '';
  return `Unknown property ${quoted(property)}.${hint}`;
}
