import { beforeAll, describe, expect, test } from 'vitest';
import { derivativeOf, getSourcelessDerivative } from '@/lib/images/derivative-url';
import { sampleUri } from '@/lib/images/sample';
import { deleteFile } from '@/lib/media/delete-files';
import { saveEntity } from '@/lib/media/entities/save-entity';
import { db } from '@/lib/platform/database/db';
import { addPhoto, fetchDerivative, saveStyle } from '@/test/images/library';
import { putLayer, putSite, putVariable } from '@/test/realms/scene';
import { admin, refusal, useInstance } from '@/test/support/instance';
import { getStyleHealth, listFailingStyles } from './style-health';

useInstance();

const isListed = async (name) => (await listFailingStyles(admin)).some((s) => s.name === name);
const lastFailureOf = async (name) => (await getStyleHealth(admin, { name })).lastFailure;

describe('a watermark that only sites set', () => {
  const overlay = { type: 'overlay', file: '[var:seal]' };

  beforeAll(async () => {
    await putVariable('seal', 'file', '');
    for (const site of ['bare', 'shop']) await putSite(site);
    await putLayer('site/shop', { seal: (await addPhoto()).uri });
  });

  test('is sound, also when it is included, and after a request without a site', async () => {
    await saveStyle('sealed', [overlay]);
    await saveStyle('framed', [{ type: 'include', style: 'sealed' }]);
    for (const name of ['sealed', 'framed']) {
      expect((await refusal(derivativeOf(name, sampleUri))).message).toContain('[var:seal]');
      expect(await isListed(name)).toBe(false);
    }
  });

  test('fails for a site that lacks it, until that site has one', async () => {
    await saveStyle('stamped', [overlay]);
    await refusal(derivativeOf('stamped', sampleUri, { site: 'bare' }));
    expect(await lastFailureOf('stamped')).toMatchObject({ context: 'site=bare' });
    await putLayer('site/bare', { seal: (await addPhoto()).uri });
    expect(await lastFailureOf('stamped')).toBeNull();
  });

  test('is failing when the file that a site names is gone', async () => {
    await putVariable('crest', 'file', '');
    await putLayer('site/shop', { crest: 'public://lost.png' });
    await saveStyle('crested', [{ ...overlay, file: '[var:crest]' }]);
    expect(await isListed('crested')).toBe(true);
  });
});

describe('a failed request', () => {
  test('that another process recorded is withdrawn once its cause is gone', async () => {
    await saveStyle('late', [{ type: 'overlay', file: 'public://late.png' }]);
    const failure = { uri: sampleUri, context: '', message: 'No file.', at: new Date() };
    await db().styleFailure.create({ data: { style: 'late', ...failure } });
    expect(await lastFailureOf('late')).toMatchObject({ message: 'No file.' });
    await addPhoto({ uri: 'public://late.png' });
    await fetchDerivative('late', sampleUri);
    expect(await isListed('late')).toBe(false);
    expect(await lastFailureOf('late')).toBeNull();
  });

  test('is withdrawn when its file is deleted', async () => {
    await saveStyle('picky', [{ type: 'text', source: 'script', script: 'return file && a.b' }]);
    const file = await addPhoto();
    await refusal(derivativeOf('picky', file));
    expect(await isListed('picky')).toBe(true);
    await deleteFile(admin, { id: file.id });
    expect(await isListed('picky')).toBe(false);
  });

  test('for an entity stands while that entity fails', async () => {
    const script = 'return entity && entity.fields.by.trim()';
    await saveStyle('card', [{ type: 'text', source: 'script', script }]);
    const page = { type: 'page', id: '1', label: 'Page', media: [] };
    await saveEntity(admin, page);
    await refusal(getSourcelessDerivative(admin, { style: 'card', entity: 'page/1' }));
    expect(await isListed('card')).toBe(true);
    await saveEntity(admin, { ...page, fields: { by: 'Ada' } });
    expect(await isListed('card')).toBe(false);
  });

  test('that failed while drawing stands until the same image has been rendered', async () => {
    await saveStyle('drawn', [{ type: 'invert' }]);
    const file = await addPhoto();
    const fingerprint = new URL((await derivativeOf('drawn', file)).url).searchParams.get('v');
    const failure = { uri: file.uri, context: '', message: 'Out of memory.', at: new Date() };
    await db().styleFailure.create({ data: { style: 'drawn', fingerprint, ...failure } });
    expect(await isListed('drawn')).toBe(true);
    await fetchDerivative('drawn', file);
    expect(await isListed('drawn')).toBe(false);
  });
});
