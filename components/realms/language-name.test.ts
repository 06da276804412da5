import { expect, it } from 'vitest';
import { toLanguageTag } from './language-name';

it('reads a language’s English name as its tag', () => {
  expect([' English ', 'spanish', 'Yiddish'].map(toLanguageTag)).toEqual(['en', 'es', 'yi']);
});

it('leaves tags and unknown words for the server to judge', () => {
  const typed = ['', 'en', 'pt_BR', 'simple', 'not a tag'];
  expect(typed.map(toLanguageTag)).toEqual(typed);
});
