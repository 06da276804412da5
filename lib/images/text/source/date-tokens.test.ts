import { expect, test } from 'vitest';
import { dateToken } from './date-tokens';

test.each([
  ['2026-12-21', 'l jS F Y', 'Monday 21st December 2026'],
  ['2026-03-12', 'jS', '12th'],
  ['2026-03-23', 'jS z', '23rd 81'],
  ['2027-01-03', 'o-\\WW-N w', '2026-W53-7 0'],
  ['2024-12-30', 'o-\\WW-N', '2025-W01-1'],
])('%s in the format %j is %j', (day, format, text) => {
  expect(dateToken(`custom:${format}`, new Date(`${day}T12:00`), 'en')).toBe(text);
});
