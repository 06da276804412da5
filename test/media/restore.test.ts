import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { listAudit } from '@/lib/access/audit';
import { recordedEntries, recordAudit } from '@/lib/access/record-audit';
import { restoreEntry } from '@/lib/config/history';
import { findRestorer } from '@/lib/config/history/restorers';
import { deleteFile, deleteFiles } from '@/lib/media/delete-files';
import { getEntity } from '@/lib/media/entities/read-entities';
import { deleteEntity, saveEntity } from '@/lib/media/entities/save-entity';
import { findFileById } from '@/lib/media/find-file';
import { readUri } from '@/lib/media/read-uri';
import { replaceFile } from '@/lib/media/replace-file';
import { updateFile } from '@/lib/media/update-file';
import { insertFile } from '@/lib/media/write-file';
import { transaction } from '@/lib/platform/transaction';
import { putSite } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { png, upload } from './library';

useInstance();
beforeAll(() => Promise.all([putSite('blog'), putSite('shop')]));

const blogger = actorWith({ sites: ['blog'] });
const latest = async (kind) => (await listAudit(admin, { kind, limit: 1 })).items[0];
const undo = ({ id }, actor = admin) => restoreEntry(actor, { id, side: 'before' });
const isOffered = (entry, actor = admin) => findRestorer(entry.kind).offersUndo(actor, entry);
const put = (id, more = {}) => saveEntity(admin, { type: 'article', id, label: 'First', ...more });

describe('an entity', () => {
  it('comes back as it was, after an edit and after its deletion', async () => {
    const { id: mediaId } = await upload('cover.txt');
    const first = {
      ...{ label: 'First', site: 'blog', fields: { price: 2 } },
      media: [{ field: 'image', mediaId, alt: 'Cover' }],
    };
    await put('1', first);
    await put('1', { label: 'Second', fields: { tags: ['x'] } });
    const edit = await latest('entity');
    expect(isOffered(edit, blogger)).toBe(true);
    expect(await undo(edit, blogger)).toEqual({
      kind: 'entity',
      name: 'blog/article/1',
      version: 3,
    });
    expect((await latest('entity')).action).toBe('restored');
    expect(await getEntity(admin, { type: 'article', id: '1' })).toEqual(
      expect.objectContaining(first),
    );

    await deleteEntity(admin, { type: 'article', id: '1' });
    await restoreEntry(blogger, { id: (await latest('entity')).id });
    expect(await getEntity(admin, { type: 'article', id: '1' })).toEqual(
      expect.objectContaining(first),
    );
  });

  it('cannot refer to a file while that is deleted, and keeps its fields', async () => {
    const { id } = await upload('lost.txt');
    await put('2', { fields: { price: 2 }, media: [{ field: 'image', mediaId: id }] });
    await deleteFile(admin, { id });
    const loss = await latest('entity');
    expect(isOffered(loss)).toBe(false);
    expect((await refusal(undo(loss))).message).toContain('There is no file');
    await restoreEntry(admin, { id: loss.id });
    expect((await getEntity(admin, { type: 'article', id: '2' })).fields).toEqual({ price: 2 });
  });

  it('needs both the audit log and the right to edit', async () => {
    await put('3');
    await deleteEntity(admin, { type: 'article', id: '3' });
    const deletion = await latest('entity');
    const reader = actorWith({ permissions: ['audit.read', 'media.read'] });
    for (const actor of [blogger, reader, actorWith({ permissions: ['media.manage'] })]) {
      expect((await refusal(undo(deletion, actor))).kind).toBe('forbidden');
    }
    expect([isOffered(deletion, blogger), isOffered(deletion, reader)]).toEqual([false, false]);
    expect((await refusal(getEntity(admin, { type: 'article', id: '3' }))).kind).toBe('not_found');
  });

  it('tells its new site nothing of what it was on the old one', async () => {
    await put('4', { site: 'shop', label: 'Secret' });
    await put('4', { from: 'shop', site: 'blog' });
    const { message } = await refusal(undo(await latest('entity'), blogger));
    expect(message).toBe('That side of the change is outside your access.');
    expect((await getEntity(admin, { type: 'article', id: '4' })).label).toBe('First');
    await undo(await latest('entity'));
    expect(await getEntity(admin, { type: 'article', id: '4' })).toMatchObject({ site: 'shop' });
  });
});

describe('a file', () => {
  it('gets its details back, and loses those added since', async () => {
    const { id } = await upload('a.png', { content: await png(), alt: 'One' });
    const box = { x: 0, y: 0, width: 0.5, height: 0.5 };
    const { version, updatedAt, ...before } = await updateFile(admin, {
      ...{ id, translations: { es: { alt: 'Uno' } } },
      crops: { square: box },
    });
    await updateFile(admin, {
      ...{ id, filename: 'b.png', alt: 'Two', title: 'Title', site: 'blog' },
      translations: { es: { alt: 'Dos', title: 'Título' }, de: { alt: 'Zwei' } },
      focalPoint: { x: 0.1, y: 0.2 },
      crops: { square: null, wide: box },
    });
    const edit = await latest('file');
    expect(isOffered(edit)).toBe(true);
    expect((await refusal(undo(edit, blogger))).kind).toBe('forbidden');
    await undo(edit);
    expect(await findFileById(id)).toEqual(expect.objectContaining(before));
  });

  it('keeps its new content when only an edit of its details is undone', async () => {
    const { id } = await upload('notes.txt', { alt: 'One' });
    await updateFile(admin, { id, alt: 'Two', filename: 'memo.txt' });
    const edit = await latest('file');
    const { hash } = await replaceFile(admin, { id, content: await png(), filename: 'x.png' });
    await undo(edit);
    expect(await findFileById(id)).toMatchObject({ hash, alt: 'One', filename: 'notes.png' });
    expect((await latest('file')).action).toBe('restored');
  });

  it('gets replaced content back, and the new again when that is undone', async () => {
    const { version, updatedAt, ...first } = await upload('plan.txt');
    const content = await png();
    await replaceFile(admin, { id: first.id, content, filename: 'x.png' });
    expect(isOffered(await latest('file'))).toBe(true);
    await undo(await latest('file'));
    expect(await findFileById(first.id)).toMatchObject(first);
    expect(`${await readUri(first.uri)}`).toBe('The file plan.txt');
    await undo(await latest('file'));
    expect(await readUri(first.uri)).toEqual(content);
  });

  it('comes back after its deletion, also into the entities that nobody has saved since', async () => {
    const files = [await upload('one.txt', { site: 'blog', alt: 'One' }), await upload('two.txt')];
    const media = files.map(({ id }) => ({ field: 'files', mediaId: id, title: id }));
    await put('5', { site: 'blog', media });
    await put('6', { site: 'blog', media });
    await deleteFiles(admin, { ids: files.map(({ id }) => id) });
    const [two, one] = (await listAudit(admin, { kind: 'file', limit: 2 })).items;
    await put('6', { label: 'Edited' });
    expect((await refusal(undo(two, blogger))).kind).toBe('forbidden');
    await undo(two);
    await undo(one, blogger);
    expect(await findFileById(files[0].id)).toMatchObject({ site: 'blog', alt: 'One' });
    expect(`${await readUri('public://one.txt')}`).toBe('The file one.txt');
    expect((await getEntity(admin, { type: 'article', id: '5' })).media).toEqual(media);
    expect((await getEntity(admin, { type: 'article', id: '6' })).media).toEqual([]);
  });

  it('is deleted with many others all or none, and each has an entry to undo', async () => {
    const ids = await transaction(async () => {
      const made = [];
      for (let index = 0; index < 101; index++) {
        const [filename, site] = [`many-${index}.txt`, index < 100 ? 'blog' : 'shop'];
        const facts = { mimetype: 'text/plain', size: 1, hash: filename };
        made.push(
          (await insertFile(admin, { ...facts, uri: `public://${filename}`, filename, site })).id,
        );
      }
      return made;
    });
    await put('many', { site: 'shop', media: [{ field: 'file', mediaId: ids[100] }] });
    expect((await refusal(deleteFiles(blogger, { ids }))).kind).toBe('forbidden');
    const recorded = await transaction(async () => {
      expect(await deleteFiles(admin, { ids })).toEqual({ deleted: 101 });
      return recordedEntries().filter(({ kind }) => kind === 'file');
    });
    const { items } = await listAudit(admin, { kind: 'file', limit: 101 });
    const named = ({ id, name }) => [id, name];
    expect(recorded.map(named)).toEqual(items.map(named).reverse());
    await undo(recorded[100]);
    expect(
      (await getEntity(admin, { type: 'article', id: 'many', site: 'shop' })).media,
    ).toHaveLength(1);
  });

  it('leaves a later file at its URI alone, and can come back once that is gone', async () => {
    const { id, uri } = await upload('gone.txt', { alt: 'Old' });
    await deleteFile(admin, { id });
    const deletion = await latest('file');
    const later = await upload('gone.txt', { uri, alt: 'New' });
    expect((await refusal(undo(deletion))).code).toBe('uri_taken');
    await deleteFile(admin, { id: later.id });
    await undo(deletion);
    expect((await findFileById(id)).alt).toBe('Old');
  });

  it('is gone for good after a week, and at once if it was temporary', async () => {
    await deleteFile(admin, await upload('old.txt'));
    const old = await latest('file');
    await deleteFile(admin, await upload('draft.txt', { uri: 'temporary://' }));
    const gone = [false, 'Its content is no longer kept.', 'content_gone'];
    const isGone = async (entry) => [
      isOffered(entry),
      findRestorer('file').loss(entry),
      (await refusal(undo(entry))).code,
    ];
    expect(await isGone(await latest('file'))).toEqual(gone);
    vi.useFakeTimers({ now: Date.now() + 7.01 * 86_400_000, toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    expect(await isGone(old)).toEqual(gone);
  });

  it('that is private is not named to someone without media.private', async () => {
    const { id } = await upload('merger.txt', { uri: 'private://merger.txt' });
    await updateFile(admin, { id, alt: 'Merger' });
    const editor = actorWith({ permissions: ['media.manage', 'audit.read'] });
    const { message } = await refusal(undo(await latest('file'), editor));
    expect(message).toBe('That side of the change is outside your access.');
  });
});

it('says that a change to a secret cannot be restored', async () => {
  await recordAudit(admin, { action: 'rotated', kind: 'oauth-secret', name: 'a' });
  expect((await refusal(undo(await latest('oauth-secret')))).code).toBe('not_restorable');
});
