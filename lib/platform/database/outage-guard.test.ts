import { afterEach, expect, it, vi } from 'vitest';
import { outageGuard } from './postgres';

afterEach(() => vi.restoreAllMocks());

it.each([
  ['refuses callers after a slow failure', false, 'The database is not answering.'],
  ['refuses nobody if a later query has been answered meanwhile', true, 'answered'],
])('%s', async (_, isBack, expected) => {
  const clock = vi.spyOn(Date, 'now').mockReturnValue(1000);
  const guard = outageGuard();
  const query = () => guard(async () => 'answered', true).catch(({ message }) => message);
  const hanging = guard(async () => {
    clock.mockReturnValue(11_000);
    if (isBack) await query();
    throw new Error('Connection terminated');
  });
  await expect(hanging).rejects.toThrow('The database is not answering.');
  expect(await query()).toBe(expected);
});
