import { beforeAll, expect, it } from 'vitest';
import { z } from 'zod';
import { deleteConfig } from '@/lib/config/delete-config';
import { listHistory, restoreEntry } from '@/lib/config/history';
import { indexConfig } from '@/lib/config/index-config';
import type { ConfigKind } from '@/lib/config/kind';
import { planDeletion } from '@/lib/config/plan-deletion';
import { getConfig } from '@/lib/config/read-config';
import { registerKind } from '@/lib/config/registry';
import { saveConfig } from '@/lib/config/save-config';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';

useInstance();

const schema = z.strictObject({ label: z.string(), see: z.string().optional() });
const kind: ConfigKind<z.infer<typeof schema>> = {
  kind: 'note',
  noun: 'note',
  schema,
  builtIn: { ready: { label: 'Ready-made' } },
  readPermission: 'media.read',
  managePermission: 'media.manage',
  href: (name) => `/notes/${name}`,
  references: ({ see }) => (see ? [{ kind: 'note', name: see, path: 'see' }] : []),
  replaceReference: (data, _from, see) => ({ ...data, see }),
};
beforeAll(() => registerKind(kind));

const save = (name: string, data: object, version?: number | null) =>
  saveConfig(kind, admin, { name, data, version });
const get = (name: string) => getConfig(kind, admin, name);
const historyOf = async (name: string) => (await listHistory(admin, { kind: 'note', name })).items;

it('overrides a default and reverts it, but never deletes it', async () => {
  expect(get('ready').state).toBe('default');
  await save('ready', { label: 'Mine' });
  expect(get('ready')).toMatchObject({ state: 'overridden', data: { label: 'Mine' } });
  expect(await deleteConfig(kind, admin, { name: 'ready' })).toBe('reverted');
  expect(get('ready')).toMatchObject({ state: 'default', data: { label: 'Ready-made' } });
  expect((await refusal(deleteConfig(kind, admin, { name: 'ready' }))).code).toBe(
    'defined_in_code',
  );
});

it('lets one of two simultaneous edits win, and tells the other', async () => {
  const { version } = (await save('shared', { label: 'Start' })).entry;
  const edits = ['A', 'B'].map((label) => save('shared', { label }, version));
  const [one, other] = await Promise.allSettled(edits);
  expect([one.status, other]).toMatchObject(['fulfilled', { reason: { kind: 'stale' } }]);
  expect(get('shared').data.label).toBe('A');
  expect((await refusal(save('shared', { label: 'New' }, null))).code).toBe('name_taken');
});

it('refuses an edit begun before the document was deleted and made again', async () => {
  const { version } = (await save('again', { label: 'First' })).entry;
  await deleteConfig(kind, admin, { name: 'again' });
  await save('again', { label: 'Second' });
  expect((await refusal(save('again', { label: 'Late' }, version))).kind).toBe('stale');
});

it('records who changed what, and restores any version, a deleted one too', async () => {
  await save('diary', { label: 'One' });
  await save('diary', { label: 'Two' });
  expect((await save('diary', { label: 'Two' })).status).toBe('unchanged');
  await deleteConfig(kind, admin, { name: 'diary' });
  const [deleted, updated, created, ...rest] = await historyOf('diary');
  expect(rest).toEqual([]);
  expect(updated).toMatchObject({
    actor: { label: admin.label },
    before: { label: 'One' },
    after: { label: 'Two' },
  });
  await restoreEntry(admin, { id: deleted.id });
  expect(get('diary').data.label).toBe('Two');
  await restoreEntry(admin, { id: created.id });
  expect(get('diary').data.label).toBe('One');
});

it('deletes what is in use only with a replacement', async () => {
  expect((await refusal(save('pointer', { label: 'P', see: 'old' }))).errors?.[0].path).toBe('see');
  await save('old', { label: 'Old' });
  await save('pointer', { label: 'Pointer', see: 'old' });
  const plan = await planDeletion(admin, { kind: 'note', name: 'old' });
  expect(plan.impact).toMatchObject([
    { effect: 'breaks', count: 1, examples: [{ label: 'Pointer', href: '/notes/pointer' }] },
  ]);
  expect(plan.replacements).toContainEqual({ value: 'ready', label: 'Ready-made' });
  expect((await refusal(deleteConfig(kind, admin, { name: 'old' }))).code).toBe('in_use');
  await deleteConfig(kind, admin, { name: 'old', replacement: 'ready' });
  expect(get('pointer').data.see).toBe('ready');
});

it.each([
  ['a reader', actorWith({ permissions: ['media.read'] })],
  ["one site's manager", actorWith({ permissions: ['media.manage'], sites: ['blog'] })],
])('lets %s find what is shared, but change it by no path', async (_who, actor) => {
  const [{ id }] = await historyOf('diary');
  const target = { kind: 'note', name: 'diary' };
  const attempts = [
    () => saveConfig(kind, actor, { name: 'diary', data: { label: 'No' } }),
    () => deleteConfig(kind, actor, target),
    () => restoreEntry(actor, { id }),
    () => planDeletion(actor, target),
    () => listHistory(actor, target),
  ];
  for (const attempt of attempts) expect((await refusal(attempt())).code).toBe('forbidden');
  expect(indexConfig(actor)).toContainEqual({ name: 'diary', label: 'One', href: '/notes/diary' });
  expect(indexConfig({ ...actor, permissions: [] })).toEqual([]);
});
