import { readDeclarations } from './read-declarations';

/** The value that counts for a property: the last one given. */
export function cssValue(css: string, ...properties: string[]): string | undefined {
  const { declarations } = readDeclarations(css);
  return declarations.findLast(({ property }) => properties.includes(property))?.value;
}

/** Whether a property is given, but one of its rivals comes later. */
export function isOverruled(css: string, property: string, rivals: string[]): boolean {
  const given = readDeclarations(css).declarations.map((each) => each.property);
  const at = given.lastIndexOf(property);
  return at >= 0 && given.slice(at + 1).some((each) => rivals.includes(each));
}

/** False for half-typed text, such as `rgb(0`, that would swallow or add declarations. */
export function isWholeValue(value: string): boolean {
  const { declarations, problems } = readDeclarations(`a: ${value};\nb: 0`);
  return !value.includes(';') && problems.length === 0 && declarations.length === 2;
}

/**
 * Sets properties, or removes those given as undefined, leaving comments, order and every other
 * line as they were typed.
 */
export function editCss(css: string, changes: Record<string, string | undefined>): string {
  return Object.entries(changes).reduce((text, change) => editOne(text, ...change), css);
}

function editOne(css: string, property: string, value: string | undefined): string {
  const { declarations } = readDeclarations(css);
  const written = value === undefined ? '' : `${property}: ${value};`;
  const found = declarations.filter((each) => each.property === property);
  if (found.length > 0) {
    return found.reduceRight(
      (text, { start, end }, index) =>
        splice(text, start, end, index === found.length - 1 ? written : ''),
      css,
    );
  }
  if (written === '') return css;

  const end = declarations.at(-1)?.end ?? 0;
  const closed = end === 0 || css[end - 1] === ';' ? css : splice(css, end, end, ';');
  return `${closed.trimEnd()}\n${written}`.trimStart();
}

function splice(css: string, start: number, end: number, text: string): string {
  const [before, after] = [css.slice(0, start), css.slice(end)];
  const leavesBlankLine =
    text === '' && /(^|\n)[ \t]*$/.test(before) && /^[ \t\r]*(\n|$)/.test(after);
  if (!leavesBlankLine) return before + text + after;
  const rest = after.replace(/^[ \t\r]*\n?/, '');
  return rest === '' ? before.trimEnd() : before.replace(/[ \t]*$/, '') + rest;
}
