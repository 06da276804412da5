import { CssSyntaxError, parse, type Root } from 'postcss';

export interface CssProblem {
  /** From 1. */
  line: number;
  message: string;
}

export interface Declaration {
  /** In lower case. */
  property: string;
  value: string;
  line: number;
  /** Where it lies in the text, its semicolon included. */
  start: number;
  end: number;
}

/** Splits CSS into its declarations. It does not know which properties exist. */
export function readDeclarations(css: string): {
  declarations: Declaration[];
  problems: CssProblem[];
} {
  let root: Root;
  try {
    // `map: false` keeps postcss from opening a file that a source-map comment names.
    root = parse(disguise(css), { map: false });
  } catch (error) {
    if (!(error instanceof CssSyntaxError)) throw error;
    return { declarations: [], problems: [{ line: error.line ?? 1, message: explain(error) }] };
  }

  const declarations: Declaration[] = [];
  const problems: CssProblem[] = [];
  for (const node of root.nodes) {
    const line = node.source?.start?.line ?? 1;
    if (node.type === 'decl') {
      // postcss takes these off a name, as hacks for old browsers.
      const mark = /[_*]$/.exec(node.raws.before ?? '')?.[0] ?? '';
      declarations.push({
        property: mark + node.prop.toLowerCase(),
        value: node.value.trim().replaceAll('[var.', '[var:'),
        line,
        start: node.source?.start?.offset ?? 0,
        end: node.source?.end?.offset ?? css.length,
      });
    } else if (node.type !== 'comment') {
      problems.push({ line, message: 'Write declarations only, without selectors, braces or @.' });
    }
  }
  return { declarations, problems };
}

/**
 * Hides what postcss would misread, keeping every offset: the colon of `[var:name]`, which it takes
 * for a missed semicolon, and the marks and no-break spaces that pasted text carries.
 */
function disguise(css: string): string {
  return css.replaceAll('[var:', '[var.').replace(/[\uFEFF\uFFFE\u00A0]/g, ' ');
}

function explain({ reason }: CssSyntaxError): string {
  if (reason.startsWith('Missed semicolon')) return 'A semicolon is missing.';
  const hint = reason.startsWith('Unknown word') ? ' Write "property: value;".' : '';
  return `${reason.slice(0, 80)}.${hint}`;
}
