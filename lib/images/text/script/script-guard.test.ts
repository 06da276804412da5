import { describe, expect, test } from 'vitest';
import { authorizeEffects } from '@/lib/images/effects/effect-data';

describe.each(['text', 'styled_text'])('%s without styles.dynamic_text', (type) => {
  const running = { type, source: 'script', script: 'return 1' };
  const resting = { type, source: 'alt', script: 'return 2' };
  const plain = { type, source: 'text', text: 'Hi' };
  const change =
    (before, after, allowed = false) =>
    () =>
      authorizeEffects({ before, after, can: () => allowed });

  test.each([
    ['change another field', [running], [{ ...running, font: 'Oswald' }]],
    ['move a script', [running, plain], [plain, running]],
    ['remove one', [running, plain], [plain]],
    ['switch it off or on', [{ ...running, enabled: false }], [running]],
    ['switch to another source', [running], [{ ...running, source: 'title' }]],
    ['keep a script that is not in use', [resting], [resting, plain]],
  ])('may %s', (_what, before, after) => {
    expect(change(before, after)).not.toThrow();
  });

  test.each([
    ['add a script', [], [running]],
    ['add one that is switched off', [], [{ ...running, enabled: false }]],
    ['alter one', [running], [{ ...running, script: 'return 3' }]],
    ['copy one', [running], [running, running]],
    ['choose the script as source', [resting], [{ ...resting, source: 'script' }]],
    ['choose an empty one', [plain], [{ ...plain, source: 'script' }]],
    ['write one for later', [plain], [{ ...plain, script: 'return 1' }]],
    [
      'trade the one in use for another',
      [running, resting],
      [
        { ...running, source: 'alt' },
        { ...resting, source: 'script' },
      ],
    ],
  ])('may not %s', (_what, before, after) => {
    expect(change(before, after)).toThrow('styles.dynamic_text');
    expect(change(before, after, true)).not.toThrow();
  });
});
