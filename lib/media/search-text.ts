/** Letters that Unicode does not decompose, and the signs that SQL's LIKE would read as patterns. */
const replacements = new Map(
  Object.entries({
    ß: 'ss',
    æ: 'ae',
    œ: 'oe',
    ø: 'o',
    ł: 'l',
    đ: 'd',
    ð: 'd',
    þ: 'th',
    ħ: 'h',
    ı: 'i',
    ς: 'σ',
    '’': "'",
    '%': '％',
    _: '＿',
    '\\': '＼',
  }),
);

/**
 * Text without case or accents. Both the search column and the query are folded here, so that
 * SQLite and PostgreSQL, whose own rules differ, find the same rows.
 */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[\p{Cc}\p{Cs}\s]+/gu, ' ')
    .replace(/[^a-z\d ]/g, (sign) => replacements.get(sign) ?? sign);
}

/** The words of a query. A row must hold each, in any order. */
export function searchWords(query: string): string[] {
  return [...new Set(fold(query).split(' ').filter(Boolean))].slice(0, 12);
}

/** What a row's search column holds. */
export function searchText(parts: readonly (string | undefined)[]): string {
  return fold([...new Set(parts.filter(Boolean))].join(' '));
}
