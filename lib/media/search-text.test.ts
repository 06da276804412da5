import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fold, searchText, searchWords } from './search-text';

const finds = (query, text) =>
  searchWords(query).every((word) => searchText([text]).includes(word));

it.each([
  ['ANO mas', 'Año #1 (50% + más).JPG'],
  ['lodz', 'ŁÓDŹ'],
  ['strasse', 'Straße'],
  ['istanbul', 'İSTANBUL'],
  ['ПРИВЕТ', 'привет'],
  ['ΟΔΟΣ', 'οδόσημο'],
  ['An\u0303o', 'Año'],
  ['写真', '旅の写真.png'],
  ['50%', '50% off'],
])('finds "%s" in "%s"', (query, text) => expect(finds(query, text)).toBe(true));

it('needs every word', () => expect(finds('red boat', 'red car')).toBe(false));

it('leaves nothing that LIKE or PostgreSQL would trip on', () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^[%_\\％＿A]{1,5}$/));
  fc.assert(fc.property(text, (given) => void expect(fold(given)).not.toMatch(/[%_\\A-Z\0]/)));
});
