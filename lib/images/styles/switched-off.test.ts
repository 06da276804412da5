import { expect, test } from 'vitest';
import { derivativeOf } from '@/lib/images/derivative-url';
import { sampleUri } from '@/lib/images/sample';
import { saveStyle } from '@/test/images/library';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { previewStyle } from './preview-style';
import { findStyle } from './style-kind';

useInstance();

const off = (effect) => ({ ...effect, enabled: false });

test.each([
  ['a wrong value', { type: 'resize', width: 'wide', height: 10 }],
  ['a missing field', { type: 'include' }],
  ['a style that is not there', { type: 'include', style: 'absent' }],
  ['no URI', { type: 'overlay', file: 'logo' }],
])('an effect with %s is saved while it is switched off, and not once it is on', async (_, bad) => {
  await saveStyle('draft', [{ type: 'scale', width: 50 }, off(bad)]);
  expect(findStyle('draft').effects[1]).toEqual(off(bad));
  expect((await derivativeOf('draft', sampleUri)).width).toBe(50);
  expect((await saveStyle('draft', findStyle('draft').effects)).status).toBe('unchanged');
  expect((await refusal(saveStyle('draft', [bad]))).errors[0].path).toMatch(/^effects\.0\./);
});

test('its sound fields are normalised, and the preview still marks the wrong one', async () => {
  const effects = [off({ type: 'resize', width: 'wide', height: ' 20px ' })];
  await saveStyle('half', effects);
  expect(findStyle('half').effects[0]).toMatchObject({ width: 'wide', height: 20 });
  const { image, errors } = await previewStyle(admin, { effects });
  expect(image).not.toBeNull();
  expect(errors).toMatchObject([{ index: 0, field: 'width' }]);
});

test.each([
  ['an unknown field', { type: 'resize', widht: 5 }],
  ['a huge value', { type: 'resize', width: 'w'.repeat(100_000) }],
  ['a nested value', { type: 'resize', width: { deep: [] } }],
])('%s is refused all the same', async (_, bad) => {
  expect((await refusal(saveStyle('junk', [off(bad)]))).kind).toBe('invalid');
});

test.each([
  { type: 'text', size: 'big', source: 'script', script: 'return 1' },
  { type: 'overlay', file: 'private://secret.png', opacity: 'much' },
])('a wrong value gets no $type past a permission', async (effect) => {
  const actor = actorWith({ permissions: ['styles.manage'] });
  expect((await refusal(saveStyle('sneaked', [off(effect)], { actor }))).kind).toBe('forbidden');
});
