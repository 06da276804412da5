import { splitGraphemes } from './clean-text';
import type { Line, Ruler } from './typeface';

const unspaced = '[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}]';
// A line may end after spaces, after a hyphen or dash inside a word, and between ideographs.
const breakPoint = new RegExp(
  `(?<=[ \\u200B\\u3000])(?! )|(?<=\\p{L}[-–—/])(?=\\p{L})|(?<=${unspaced}|[。、，])(?=${unspaced})`,
  'u',
);

/** Wraps a paragraph. A word wider than the line is broken where it must be, and that is reported. */
export function wrapParagraph(
  paragraph: Line,
  width: number,
  ruler: Ruler,
): { lines: Line[]; brokeWord: boolean } {
  const fits = fitter(paragraph, width, ruler);
  const lines: Line[] = [];
  let brokeWord = false;
  let pieces = paragraph.text.split(breakPoint);
  // The first `loose` pieces are single characters, left over from a broken word.
  let loose = 0;

  while (pieces.length > 0) {
    const count = longestFit(pieces, fits);
    const letters = count === 0 && loose === 0 ? splitGraphemes(pieces[0] ?? '') : [];
    if (letters.length > 1) {
      [pieces, loose, brokeWord] = [[...letters, ...pieces.slice(1)], letters.length, true];
      continue;
    }
    const taken = pieces.splice(0, Math.max(count, 1));
    loose = Math.max(loose - taken.length, 0);
    const text = taken.join('').trimEnd();
    if (text !== '' || lines.length === 0) lines.push({ ...paragraph, text });
  }
  return { lines, brokeWord };
}

/** As much of a line as fits with an ellipsis after it. */
export function withEllipsis(line: Line, width: number, ruler: Ruler): Line {
  const fits = fitter(line, width, ruler);
  const end = (text: string) => `${text.replace(/[\s,;:.…]+$/u, '')}…`;
  const letters = splitGraphemes(line.text);
  const count = longestFit(letters, (text) => fits(end(text)));
  return { ...line, text: end(letters.slice(0, count).join('')) };
}

function fitter({ direction }: Line, width: number, ruler: Ruler): (text: string) => boolean {
  return (text) => ruler.measure({ text: text.trimEnd(), direction }).width <= width;
}

/** How many pieces fit, found by doubling and halving: shaping each longer prefix would be quadratic. */
function longestFit(pieces: readonly string[], fits: (text: string) => boolean): number {
  const fitsFirst = (count: number) => fits(pieces.slice(0, count).join(''));
  let low = 0;
  let high = 1;
  while (high <= pieces.length && fitsFirst(high)) [low, high] = [high, high * 2];
  high = Math.min(high, pieces.length + 1);
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (fitsFirst(middle)) low = middle;
    else high = middle;
  }
  return low;
}
