import { beforeAll, describe, expect, test } from 'vitest';
import { allPermissions } from '@/lib/access/permissions';
import { deleteConfig } from '@/lib/config/delete-config';
import { listHistory, restoreEntry } from '@/lib/config/history';
import { saveConfig } from '@/lib/config/save-config';
import { derivativeOf } from '@/lib/images/derivative-url';
import { sampleUri } from '@/lib/images/sample';
import { duplicateStyle } from '@/lib/images/styles/duplicate-style';
import { previewStyle } from '@/lib/images/styles/preview-style';
import { findStyle, styleKind } from '@/lib/images/styles/style-kind';
import { db } from '@/lib/platform/database/db';
import { processWide } from '@/lib/platform/process-wide';
import { variableKind } from '@/lib/realms/kinds/variable';
import { putVariable } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';

useInstance();

const designer = actorWith({
  permissions: allPermissions.filter((permission) => permission !== 'styles.dynamic_text'),
});
const scripted = (script, more = {}) => ({
  type: 'text',
  source: 'script',
  script,
  y: 50,
  ...more,
});
const save = (actor, name, ...effects) =>
  saveConfig(styleKind, actor, { name, data: { label: name, effects } });
const preview = (name, ...effects) => previewStyle(designer, { name, effects, sample: null });
const current = 'return "[var:old] now"';

describe('without styles.dynamic_text', () => {
  beforeAll(async () => {
    await Promise.all(['old', 'new'].map((name) => putVariable(name, 'string', '')));
    await save(admin, 'stamp', scripted('return "before"'));
    await save(admin, 'stamp', scripted(current));
  });

  test.each([
    ['saving a new style', () => save(designer, 'mine', scripted('return 1'))],
    ['saving a change', () => save(designer, 'stamp', scripted('return 1'))],
    [
      'moving it to the other text effect',
      () => save(designer, 'stamp', { type: 'styled_text', source: 'script', script: current }),
    ],
    ['a preview of a change', () => preview('stamp', scripted('return 1'))],
    ['a preview in another style', () => preview('large', scripted(current))],
    ['a duplicate', () => duplicateStyle(designer, { from: 'stamp', name: 'mine', label: 'Mine' })],
    [
      'a restore',
      async () => {
        const { items } = await listHistory(designer, { kind: 'style', name: 'stamp' });
        return restoreEntry(designer, { id: items.at(-1).id });
      },
    ],
    [
      'replacing a variable that it names',
      () => deleteConfig(variableKind, designer, { name: 'old', replacement: 'new' }),
    ],
  ])('a script cannot be written by %s', async (_path, attempt) => {
    expect(await refusal(attempt)).toMatchObject({
      kind: 'forbidden',
      message: expect.stringContaining('styles.dynamic_text'),
    });
    expect(findStyle('stamp').effects).toMatchObject([{ script: current }]);
    expect(findStyle('mine')).toBeUndefined();
  });

  test('an include runs the saved script, and can carry none of its own', async () => {
    const include = { type: 'include', style: 'stamp' };
    const [direct, included] = [
      await preview('stamp', scripted(current)),
      await preview('', include),
    ];
    expect(included.image.dataUrl).toBe(direct.image.dataUrl);
    const carrying = save(designer, 'mine', { ...include, source: 'script', script: 'return 1' });
    expect(await refusal(carrying)).toMatchObject({ kind: 'invalid' });
  });

  test('the colour of a script effect can be previewed and changed', async () => {
    const red = scripted(current, { color: 'red' });
    expect((await preview('stamp', red)).errors).toEqual([]);
    expect((await save(designer, 'stamp', red)).entry.data.effects).toMatchObject([red]);
  });
});

test('a script that someone else changed meanwhile is not blamed on the editor', async () => {
  const opened = scripted('return "old"', { color: 'red' });
  await save(admin, 'shared', opened);
  await save(admin, 'shared', scripted('return "new"'));
  for (const attempt of [() => preview('shared', opened), () => save(designer, 'shared', opened)]) {
    expect(await refusal(attempt)).toMatchObject({
      code: 'forbidden',
      message: expect.stringMatching(/^Someone else changed this style’s script/),
    });
  }
  await save(designer, 'shared');
  const { message } = await refusal(preview('shared', scripted('return "new"')));
  expect(message).toMatch(/^You removed/);
});

test('a script that is not in use is left out of a duplicate by someone who may not copy it', async () => {
  await save(admin, 'dormant', scripted('return 1', { source: 'alt' }));
  await duplicateStyle(designer, { from: 'dormant', name: 'theirs', label: 'Theirs' });
  expect(findStyle('theirs').effects[0]).toMatchObject({ source: 'alt', y: 50 });
  expect(findStyle('theirs').effects[0]).not.toHaveProperty('script');
  await duplicateStyle(admin, { from: 'dormant', name: 'whole', label: 'Whole' });
  expect(findStyle('whole').effects).toEqual(findStyle('dormant').effects);
});

test("a script's result outlives the process, so its URL stays and it does not run again", async () => {
  await save(admin, 'lottery', scripted('return Math.random()'));
  const { url } = await derivativeOf('lottery', sampleUri);
  const stored = await db().scriptResult.count();
  processWide('images.scriptResults', () => expect.unreachable())().clear();
  expect((await derivativeOf('lottery', sampleUri)).url).toBe(url);
  expect(await db().scriptResult.count()).toBe(stored);
});

test('a preview names the line of a failing script', async () => {
  const effects = [scripted('const a = 1;\nreturn a.b.c')];
  expect((await previewStyle(admin, { effects })).errors).toEqual([
    { index: 0, field: 'script', message: expect.stringMatching(/^Line 2: TypeError/) },
  ]);
});
