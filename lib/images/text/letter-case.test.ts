import { expect, test } from 'vitest';
import { changeCase } from './letter-case';

test.each([
  ['upper', 'en', 'Straße in Łódź', 'STRASSE IN ŁÓDŹ'],
  ['upper', 'tr', 'izmir', 'İZMİR'],
  ['lower', 'en', 'ПРИВЕТ Мир', 'привет мир'],
  ['sentence', 'es', '¿qué tal? bien. la NASA\nsí', '¿Qué tal? Bien. La NASA\nSí'],
  ['sentence', 'en', '3 cats at example.org', '3 cats at example.org'],
  ['sentence', 'en', 'ALL IN CAPITALS', 'All in capitals'],
  ['title', 'en', "it's McDonald's 2nd well-known élan", "It's McDonald's 2nd Well-Known Élan"],
  ['title', 'en', 'ALL IN CAPITALS', 'All In Capitals'],
  ['capitalize', 'en', 'NASA', 'NASA'],
  ['capitalize', 'en', 'the élan of NASA', 'The Élan Of NASA'],
  ['none', 'en', 'aS iT iS', 'aS iT iS'],
])('%s case in %s turns %j into %j', (letterCase, language, text, expected) => {
  expect(changeCase(text, letterCase, language)).toBe(expected);
});
