import { expect, it } from 'vitest';
import { findLanguages, toLanguageTag } from './language-name';

it('reads a language’s English name as its tag', () => {
  expect([' English ', 'spanish', 'Yiddish'].map(toLanguageTag)).toEqual(['en', 'es', 'yi']);
});

it('finds any language by its name, the start of it, or its tag', () => {
  const first = (search: string) => findLanguages(search)[0];
  const searches = ['Czech', 'greek', 'Thai', 'Cze', 'Filipino', 'es', 'PT_br', 'qqq'];
  expect(searches.map(first)).toEqual(['cs', 'el', 'th', 'cs', 'fil', 'es', 'pt-BR', 'qqq']);
  expect(findLanguages('no such language')).toEqual([]);
});

it('leaves tags and unknown words for the server to judge', () => {
  const typed = ['', 'en', 'pt_BR', 'simple', 'not a tag'];
  expect(typed.map(toLanguageTag)).toEqual(typed);
});
