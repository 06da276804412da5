// A browser ignores a `sizes` or `media` that it cannot read, and says nothing. These checks catch
// the usual slips without knowing every media feature.

const length = /^(?:0|(?:\d*\.)?\d+(?:px|r?em|ch|ex|[sld]?v(?:w|h|min|max)|cm|mm|in|pt))$/i;
const calculation = /^(?:calc|min|max|clamp)\(\)$/i;

/** The text with whatever stands in parentheses taken out; undefined if they do not pair up. */
function outline(text: string): string | undefined {
  let depth = 0;
  let kept = '';
  for (const sign of text) {
    if (sign === ')' && --depth < 0) return undefined;
    if (depth === 0) kept += sign;
    if (sign === '(') depth++;
  }
  return depth === 0 ? kept : undefined;
}

const unpaired = 'A parenthesis is not closed, or not opened.';

export function mediaQueryProblem(text: string): string | undefined {
  const outer = outline(text);
  if (outer === undefined) return unpaired;
  const words = outer.split(/\(\)|[\s,]+/).filter(Boolean);
  if (words.every((word) => /^(?:all|screen|print|only|not|and|or)$/i.test(word))) return undefined;
  return 'Write a media query with each condition in parentheses, such as (max-width: 600px).';
}

export function sizesProblem(text: string): string | undefined {
  const outer = outline(text);
  if (outer === undefined) return unpaired;
  const isReadable = outer.split(',').every((entry, index) => {
    if (index === 0 && /^\s*auto\s*$/i.test(entry)) return true;
    const [, condition = '', width = ''] = /^(.*\(\))?\s*(\S+)$/.exec(entry.trim()) ?? [];
    return (length.test(width) || calculation.test(width)) && !mediaQueryProblem(condition);
  });
  if (isReadable) return undefined;
  return 'Write widths in px, em or vw (not %), each after its condition, such as (min-width: 800px) 50vw, 100vw.';
}
