import { expect, test } from 'vitest';
import { formatCountdown } from './countdown';

test.each([
  [-5, '0:00'],
  [59.9, '0:59'],
  [3599, '59:59'],
  [3600, '1 h 0 min'],
  [172_799, '47 h 59 min'],
  [172_800, '2 days'],
])('%d seconds are shown as %s, never rounded up', (seconds, shown) => {
  expect(formatCountdown(seconds * 1000)).toBe(shown);
});
