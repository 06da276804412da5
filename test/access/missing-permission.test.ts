import { beforeAll, describe, expect, it } from 'vitest';
import { createApiKey } from '@/lib/access/api-keys';
import { listAudit } from '@/lib/access/audit';
import { saveRole } from '@/lib/access/roles';
import { deleteConfig } from '@/lib/config/delete-config';
import { saveConfig } from '@/lib/config/save-config';
import { previewStyle } from '@/lib/images/styles/preview-style';
import { getStyleExample } from '@/lib/images/styles/style-example';
import { listTokens } from '@/lib/images/text/source/list-tokens';
import { saveEntity } from '@/lib/media/entities/save-entity';
import { sourceKind } from '@/lib/media/remote/source-kind';
import { saveClient } from '@/lib/oauth/clients/save-client';
import { variableKind } from '@/lib/realms/kinds/variable';
import { addPhoto, saveStyle } from '@/test/images/library';
import { putLayer, putSite, putVariable } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';

useInstance();

const holding = (...permissions) => actorWith({ permissions });
const refusalKind = async (work) => (await refusal(work)).kind;

// Nothing asks this address: remote files are refused before any request.
const unasked = 'http://127.0.0.1:9';
let photo;

beforeAll(async () => {
  photo = await addPhoto();
  await putSite('shop');
  await putVariable('tagline', 'string', 'Ours');
  await putLayer('site/shop', { tagline: 'Of shop' });
  const crm = { label: 'CRM', flow: 'client-credentials', tokenEndpoint: `${unasked}/token` };
  await saveClient(admin, { name: 'crm', data: { ...crm, clientId: 'a', clientSecret: 'b' } });
  await saveConfig(sourceKind, admin, { name: 'dam', data: { label: 'DAM', baseUrl: unasked } });
  await saveEntity(admin, { type: 'page', id: 'home', label: 'Home', media: [] });
  await saveRole(admin, { name: 'reader', label: 'Reader', permissions: ['media.read'] });
  await createApiKey(admin, { label: 'App', permissions: ['media.read'] });
});

describe('someone who lacks a permission', () => {
  const first = async (actor, kind) => (await listAudit(actor, { kind, limit: 1000 })).items.at(-1);

  it.each([
    ['layer', 'variables.read'],
    ['variable', 'variables.read'],
    ['oauth-client', 'oauth.manage'],
    ['file', 'media.read'],
    ['entity', 'media.read'],
    ['role', 'users.manage'],
    ['api-key', 'users.manage'],
  ])('sees each change of %s, but its values only with %s', async (kind, permission) => {
    const whole = await first(admin, kind);
    expect(whole.before ?? whole.after).not.toBeNull();
    expect(await first(holding('audit.read', permission), kind)).toEqual(whole);
    const withheld = { ...whole, before: null, after: null, withheld: true };
    expect(await first(holding('audit.read'), kind)).toEqual(withheld);
  });

  it('is not told stored values when a change of type is refused', async () => {
    const data = { label: 'Tagline', type: 'number', default: 0 };
    const retype = (actor) => refusal(saveConfig(variableKind, actor, { name: 'tagline', data }));
    expect((await retype(admin)).message).toContain('Of shop');
    const { message } = await retype(holding('realms.manage'));
    expect(message).toContain('site/shop');
    expect(message).not.toContain('Of shop');
  });

  it('cannot name a private file as text and then change the type', async () => {
    const editor = holding('variables.edit');
    await putVariable('seal', 'string', '');
    await putLayer('language/de', { seal: 'private://contract.png' }, editor);
    const input = { name: 'seal', data: { label: 'Seal', type: 'file', default: '' } };
    const { message } = await refusal(saveConfig(variableKind, editor, input));
    expect(message).toContain('media.private');
    expect((await saveConfig(variableKind, admin, input)).status).toBe('updated');
  });

  it('cannot open a private source by making it again, or under a second scheme', async () => {
    const editor = holding('media.manage');
    const put = (actor, name, path, more = {}) =>
      saveConfig(sourceKind, actor, {
        name,
        data: { label: name, baseUrl: unasked + path, ...more },
      });
    await put(admin, 'vault', '/files/vault', { private: true });
    expect(await refusalKind(deleteConfig(sourceKind, editor, { name: 'vault' }))).toBe(
      'forbidden',
    );
    for (const path of ['/files', '/files/vault/', '/files/vault/2026']) {
      expect((await refusal(put(editor, 'twin', path))).message).toContain('media.private');
    }
  });

  it("sees neither a private file's name nor its texts in the log", async () => {
    await addPhoto({ uri: 'private://merger.png', alt: 'The merger' });
    const seen = async (...more) =>
      (await listAudit(holding('audit.read', 'media.read', ...more), { limit: 1 })).items[0];
    expect(JSON.stringify(await seen())).not.toContain('merger');
    expect(await seen('media.private')).toMatchObject({ after: { alt: 'The merger' } });
  });

  it('cannot read the library, a source or a folder through a sample', async () => {
    const designer = holding('styles.manage');
    const reader = holding('styles.manage', 'media.read');
    for (const use of [
      (actor, sample) => previewStyle(actor, { effects: [], sample }),
      (actor, sample) => listTokens(actor, { sample }),
      (actor, sample) => getStyleExample(actor, { style: 'large', sample }),
    ]) {
      await use(designer, 'module://backlot/sample.jpg');
      await use(reader, photo.uri);
      expect((await refusal(use(designer, photo.uri))).message).toContain('media.read');
      expect((await refusal(use(reader, 'dam://unlisted.jpg'))).message).toContain('media.manage');
    }
  });

  it('cannot read a variable by drawing it, unless a style already does', async () => {
    const actor = holding('styles.manage');
    for (const effect of [
      { type: 'text', text: 'Say [var:tagline]' },
      { type: 'text', font: '[var:tagline]' },
      { type: 'styled_text', css: 'color: [var:tagline];' },
    ]) {
      const { message } = await refusal(previewStyle(actor, { effects: [effect] }));
      expect(message).toContain('variables.read');
      expect(await refusalKind(saveStyle('says', [effect], { actor }))).toBe('forbidden');
    }
    const effects = [{ type: 'text', text: '[var:tagline]' }];
    await saveStyle('says', effects, { actor: holding('styles.manage', 'variables.read') });
    expect((await saveStyle('says_too', effects, { actor })).status).toBe('created');
  });

  it('cannot draw a private file through a variable, but can edit a style that does', async () => {
    const actor = holding('styles.manage', 'variables.read');
    await putVariable('signature', 'file', '');
    await putLayer('language/nl', { signature: 'private://signature.png' });
    const overlay = { type: 'overlay', file: '[var:signature]' };
    const { message } = await refusal(previewStyle(actor, { effects: [overlay] }));
    expect(message).toContain('media.private');
    expect(await refusalKind(saveStyle('signed', [overlay], { actor }))).toBe('forbidden');
    await saveStyle('signed', [overlay]);
    expect((await saveStyle('signed', [{ ...overlay, x: 5 }], { actor })).status).toBe('updated');
  });
});
