export const maxCharacters = 2000;

const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });

/** What a reader takes for single characters: a letter with its accents, a whole emoji. */
export function splitGraphemes(text: string): string[] {
  return Array.from(graphemes.segment(text), ({ segment }) => segment);
}

/** One kind of line end, composed accents and no control codes. Blank text becomes empty. */
export function cleanText(text: string): string {
  return text
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .replaceAll('\t', '    ')
    .replace(/(?!\n)[\p{Cc}\p{Cs}\uFEFF]/gu, '')
    .normalize('NFC')
    .trimEnd();
}

/** The first `maxCharacters` code points, without half of an emoji or a letter short of its accent. */
export function cutText(text: string): string {
  if (text.length <= maxCharacters) return text;
  const end = Array.from(text.slice(0, 2 * maxCharacters))
    .slice(0, maxCharacters)
    .join('').length;
  if (end === text.length) return text;
  const cutCluster = graphemes.segment(text.slice(0, end + 2)).containing(end);
  return text.slice(0, cutCluster?.index || end);
}
