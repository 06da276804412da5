export const letterCases = ['none', 'upper', 'lower', 'sentence', 'title'] as const;

/** CSS's `capitalize` differs from `title` in that it never lowers a letter. */
export type LetterCase = (typeof letterCases)[number] | 'capitalize';

const sentenceStart = /(^|[.!?…]["'”’»)]*\s|\n)([^\p{L}\p{N}]*)(\p{L})/gu;
// An apostrophe inside a word starts no new one: "It's", not "It'S".
const wordStart = /(?<![\p{L}\p{M}\p{N}]['’.]?)\p{L}/gu;

/** Changes case by the rules of `language`, so Turkish "i" becomes "İ". */
export function changeCase(text: string, letterCase: LetterCase, language: string): string {
  const upper = (letters: string) => letters.toLocaleUpperCase(language);
  const lower = (letters: string) => letters.toLocaleLowerCase(language);
  // "NASA" and "McDonald" keep their capitals, but a text all in capitals would never change.
  const calm = () => (/\p{Ll}/u.test(text) ? text : lower(text));
  switch (letterCase) {
    case 'none':
      return text;
    case 'upper':
      return upper(text);
    case 'lower':
      return lower(text);
    case 'sentence':
      return calm().replace(
        sentenceStart,
        (_match, end: string, gap: string, letter: string) => end + gap + upper(letter),
      );
    case 'title':
      return calm().replace(wordStart, upper);
    case 'capitalize':
      return text.replace(wordStart, upper);
  }
}
