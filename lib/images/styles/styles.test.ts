import { describe, expect, test } from 'vitest';
import { deleteConfig } from '@/lib/config/delete-config';
import { saveConfig } from '@/lib/config/save-config';
import { derivativeOf } from '@/lib/images/derivative-url';
import { sampleUri } from '@/lib/images/sample';
import { thumbnailOf } from '@/lib/images/thumbnail';
import { addFile } from '@/lib/media/add-file';
import { variableKind } from '@/lib/realms/kinds/variable';
import { addPhoto, fetchUrl, saveStyle } from '@/test/images/library';
import { pixelsOf } from '@/test/images/pictures';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { duplicateStyle } from './duplicate-style';
import { previewFraming } from './preview-framing';
import { previewStyle } from './preview-style';
import { getCacheUsage, listFailingStyles } from './style-health';
import { findStyle, styleKind } from './style-kind';

useInstance();

const designer = actorWith({ permissions: ['styles.manage', 'media.read'] });
const include = (style) => ({ type: 'include', style });
const decode = ({ dataUrl }) => pixelsOf(Buffer.from(dataUrl.split(',')[1], 'base64'));

test.each([
  ['thumbnail', 100, 100],
  ['medium', 220, 220],
  ['large', 480, 480],
  ['square_thumbnail', 180, 180],
])('%s comes ready, and fits the sample in %i×%i', async (name, ...box) => {
  const { width, height } = await derivativeOf(name, sampleUri);
  expect(width).toBe(box[0]);
  if (name === 'square_thumbnail') expect(height).toBe(box[1]);
  else expect(height).toBeLessThan(box[1]);
});

describe('saving', () => {
  test('refuses a cycle, and names its way', async () => {
    await saveStyle('inner', []);
    await saveStyle('outer', [include('inner')]);
    const error = await refusal(saveStyle('inner', [{ ...include('outer'), enabled: false }]));
    expect(error.errors).toEqual([
      { path: 'effects.0.style', message: expect.stringContaining('inner → outer → inner') },
    ]);
  });

  test('refuses more than 50 effects, also through a style that includes this one', async () => {
    const many = (count) => Array(count).fill({ type: 'invert' });
    expect((await refusal(saveStyle('long', many(51)))).message).toContain('BACKLOT_MAX_EFFECTS');
    await saveStyle('part', many(25));
    await saveStyle('whole', [include('part'), include('part')]);
    expect((await refusal(saveStyle('part', many(26)))).message).toContain('"whole"');
  });

  test('refuses a typed size over the limit, and names the limit', async () => {
    const error = await refusal(saveStyle('wide', [{ type: 'scale', width: 16_384 }]));
    expect(error.errors[0]).toEqual({
      path: 'effects.0.width',
      message: expect.stringContaining('16383 px'),
    });
  });

  test.each([
    { type: 'overlay', file: 'private://secret.png' },
    { type: 'text', text: 'Hi', font: 'private://secret.ttf' },
  ])('and previewing $type with a private file need media.private', async (effect) => {
    const saving = await refusal(saveStyle('leak', [effect], { actor: designer }));
    const previewing = await refusal(previewStyle(designer, { effects: [effect] }));
    for (const { message } of [saving, previewing]) expect(message).toContain('media.private');
  });
});

test('a private file reaches a style through a file variable, and through no other', async () => {
  const { uri } = await addPhoto({ uri: 'private://mark.png' });
  const declare = (name, type, value) =>
    saveConfig(variableKind, admin, { name, data: { label: name, type, default: value } });
  await declare('mark', 'file', uri);
  await declare('words', 'string', uri);
  await declare('nothing', 'string', '');
  const errorsWith = async (file) =>
    (await previewStyle(admin, { effects: [{ type: 'overlay', file }] })).errors;
  expect(await errorsWith('[var:mark]')).toEqual([]);
  for (const file of ['[var:words]', `[var:nothing]${uri}`]) {
    expect((await errorsWith(file))[0].message).toContain('gives a private file');
  }
});

test('a duplicate has the effects of its original, and takes no name that is in use', async () => {
  await duplicateStyle(admin, { from: 'medium', name: 'copy', label: 'Copy' });
  expect(findStyle('copy').effects).toEqual(findStyle('medium').effects);
  await refusal(duplicateStyle(admin, { from: 'large', name: 'copy', label: 'Copy' }));
  expect(findStyle('copy').effects).toEqual(findStyle('medium').effects);
});

test('a style in use is deleted only with a replacement, which takes its place', async () => {
  await saveStyle('old', []);
  await saveStyle('user', [{ type: 'aspect_switch', landscape: 'old', portrait: 'large' }]);
  expect((await refusal(deleteConfig(styleKind, admin, { name: 'old' }))).kind).toBe('conflict');
  await deleteConfig(styleKind, admin, { name: 'old', replacement: 'medium' });
  expect(findStyle('user').effects[0]).toMatchObject({ landscape: 'medium', portrait: 'large' });
});

describe('a preview', () => {
  const effects = [
    { type: 'resize', width: 60, height: 40 },
    { type: 'rotate', degrees: 90 },
    { type: 'convert', format: 'webp' },
  ];

  test('renders an unsaved style, compares it with the original and stores nothing', async () => {
    const file = await addPhoto();
    const before = await getCacheUsage(admin);
    const { image, original, steps } = await previewStyle(admin, { effects, sample: file.uri });
    expect(image).toMatchObject({ width: 40, height: 60, format: 'webp' });
    expect((await decode(image)).corners(4)).toEqual(['yellow', 'red', 'green', 'blue']);
    expect(original).toMatchObject({ width: 400, format: 'png', bytes: file.size });
    expect(steps.map(({ width }) => width)).toEqual([60, 40, 40]);
    expect(await getCacheUsage(admin)).toEqual(before);
  });

  test('stops after any effect', async () => {
    const { image } = await previewStyle(admin, { effects, stopAfter: 0 });
    expect(image).toMatchObject({ width: 60, height: 40, format: 'jpeg' });
  });

  test('names every faulty effect, and still shows the ones before them', async () => {
    const faulty = [
      effects[0],
      { type: 'blur', sigma: 'much' },
      { type: 'overlay', file: 'public://missing.png' },
    ];
    const whole = await previewStyle(admin, { effects: faulty });
    expect(whole.image).toBeNull();
    expect(whole.errors.map(({ index }) => index)).toEqual([1, 2]);
    expect((await previewStyle(admin, { effects: faulty, stopAfter: 0 })).image.width).toBe(60);
  });

  test('of a private file needs media.private', async () => {
    const { uri } = await addPhoto({ uri: 'private://sample.png' });
    expect((await refusal(previewStyle(designer, { effects, sample: uri }))).kind).toBe(
      'forbidden',
    );
  });

  test('of a saved style follows an unsaved focal point', async () => {
    await saveStyle('spot', [{ type: 'crop', width: 20, height: 20, anchor: 'focal' }]);
    const { id } = await addPhoto();
    const focalPoint = { x: 0.9, y: 0.1 };
    const image = await previewFraming(designer, { id, style: 'spot', focalPoint });
    expect((await decode(image)).name(10, 10)).toBe('green');
  });
});

test('a style that cannot render is listed with its cause, until the cause is gone', async () => {
  await saveStyle('waiting', [{ type: 'overlay', file: 'public://awaited.png' }]);
  expect(await listFailingStyles(admin)).toEqual([
    { name: 'waiting', label: 'waiting', message: expect.stringContaining('public://awaited.png') },
  ]);
  await addPhoto({ uri: 'public://awaited.png' });
  expect(await listFailingStyles(admin)).toEqual([]);
});

test("the library's thumbnail has the current fingerprint; a file that is no image has none", async () => {
  const file = await addPhoto();
  const thumbnail = await thumbnailOf(file);
  expect(thumbnail).toEqual(await derivativeOf('_small', file));
  expect((await pixelsOf((await fetchUrl(thumbnail.url)).bytes)).width).toBe(400);

  const notes = await addFile(admin, { content: Buffer.from('Notes'), filename: 'notes.txt' });
  expect(await thumbnailOf(notes)).toBeNull();
  expect((await refusal(derivativeOf('large', notes))).code).toBe('not_an_image');
});
