import { expect, test } from 'vitest';
import { formatBytes, megabyte } from './bytes';

test.each([
  [0, '0 bytes'],
  [1, '1 byte'],
  [999, '999 bytes'],
  [1000, '0.98 KB'],
  [1567, '1.53 KB'],
  [999 * 1024, '999 KB'],
  [megabyte - 1, '1 MB'],
  [100 * megabyte, '100 MB'],
  [2048 * megabyte, '2 GB'],
])('%i bytes read as %s', (bytes, text) => {
  expect(formatBytes(bytes)).toBe(text);
});
