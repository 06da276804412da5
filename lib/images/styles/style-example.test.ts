import { expect, test } from 'vitest';
import { saveConfig } from '@/lib/config/save-config';
import { derivativeOf } from '@/lib/images/derivative-url';
import { sampleUri } from '@/lib/images/sample';
import { addFile } from '@/lib/media/add-file';
import { solid } from '@/test/images/pictures';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { getStyleExample, sampleChooser } from './style-example';
import { getStyleHealth } from './style-health';
import { styleKind } from './style-kind';

useInstance();

const addPhoto = async (uri, alt?) =>
  addFile(admin, { content: await solid(8, 8, 'red').jpeg().toBuffer(), uri, alt });

test('an example has the URL that an app gets, for those who may read the file', async () => {
  const { id, uri: sample } = await addPhoto('public://plain.jpg');
  const input = { style: 'large', sample, context: { language: 'es' } };
  const derivative = await derivativeOf('large', sample, input.context);
  expect(await getStyleExample(admin, input)).toEqual({ ...derivative, mediaId: id });
  const designer = actorWith({ permissions: ['styles.manage'] });
  expect((await refusal(getStyleExample(designer, input))).kind).toBe('forbidden');
});

test('an example that fails is not recorded as a failed request', async () => {
  const effects = [{ type: 'overlay', file: 'public://gone.png' }];
  await saveConfig(styleKind, admin, { name: 'marked', data: { label: 'Marked', effects } });
  const { message } = await refusal(getStyleExample(admin, { style: 'marked', sample: sampleUri }));
  expect(message).toContain('public://gone.png');
  expect((await getStyleHealth(admin, { name: 'marked' })).lastFailure).toBeNull();
});

test('a style is shown on something that lets it do its work', async () => {
  await addPhoto('public://pier.jpg', 'A pier');
  const { uri: preferred } = await addPhoto('private://secret.jpg', 'A secret');
  const reader = actorWith({ permissions: ['media.read'] });
  const sampleFor = await sampleChooser(reader, { site: null, preferred });
  expect(sampleFor([{ type: 'scale', width: 9 }]).sample).toBe(sampleUri);
  expect(sampleFor([{ type: 'text', source: 'alt' }]).sample).toBe('public://pier.jpg');
  expect(sampleFor([{ type: 'canvas', width: 9, height: 9 }, { type: 'text' }]).sample).toBeNull();
  expect((await sampleChooser(admin, { site: null, preferred }))([]).sample).toBe(preferred);
});
