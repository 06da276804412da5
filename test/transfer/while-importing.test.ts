import { AsyncResource } from 'node:async_hooks';
import { beforeAll, expect, test } from 'vitest';
import { newestAuditId } from '@/lib/config/history/unseen-changes';
import { onChange } from '@/lib/platform/changes';
import { registerFileCheck } from '@/lib/realms/file-values';
import { isDraft } from '@/lib/transfer/draft';
import { importConfig } from '@/lib/transfer/import-config';
import { readFindings } from '@/lib/transfer/read-findings';
import { saveDrafts } from '@/lib/transfer/save-drafts';
import { putLayer, putSite, putVariable } from '@/test/realms/scene';
import { admin, refusal, useInstance } from '@/test/support/instance';
import { importFiles, statuses, stored } from './files';

useInstance();
beforeAll(async () => {
  await putSite('blog');
  await putVariable('slogan', 'text', '');
  await putVariable('footer', 'text', '');
});

const variables = (body) =>
  `<?php\nfunction shop_variable_realm_default_variables() {\n${body}\nreturn $all;\n}\n`;

test('edits made after Drupal’s variables were read are kept', async () => {
  const php = variables("$all['domain']['blog'] = array('slogan' => 'Imported');");
  const findings = await readFindings([{ name: 'a.inc', content: Buffer.from(php) }], admin);
  await putLayer('site/blog', { footer: 'Edited' });
  await putSite('blog', { hosts: ['blog.example.org'] });
  await putVariable('slogan', 'text', 'Edited');

  await saveDrafts(admin, findings.filter(isDraft));
  expect(stored('layer', 'site/blog').values).toEqual({ footer: 'Edited', slogan: 'Imported' });
  expect(stored('site', 'blog').hosts).toEqual(['blog.example.org']);
  expect(stored('variable', 'slogan').default).toBe('Edited');
});

test('an edit made while an import runs is kept, and the rest is imported', async () => {
  const variable = (value) => ({ label: 'Text', type: 'text', default: value });
  const document = { backlot: 1, variables: { footer: variable('New'), slogan: variable('New') } };
  const files = [{ name: 'a.json', content: Buffer.from(JSON.stringify(document)) }];
  const seen = await newestAuditId();
  // Transactions take turns, so this one runs between the import's first save and its second.
  let edit;
  const editor = AsyncResource.bind(() => putVariable('slogan', 'text', 'Theirs'));
  onChange('config', () => void (edit ??= editor()));
  const results = await importConfig(admin, { files, seen });
  await edit;
  expect(statuses(results)).toEqual({ 'variable footer': 'updated', 'variable slogan': 'skipped' });
  expect(results[1].warnings[0]).toContain('Someone has changed "slogan"');
  expect(stored('variable', 'slogan').default).toBe('Theirs');
});

test('a dry run keeps no write waiting, and sees none that is made meanwhile', async () => {
  const editor = AsyncResource.bind(() => putVariable('slogan', 'text', 'Meanwhile'));
  // The dry run stands still in its first document until the other write has been committed.
  registerFileCheck((_actor, uri) => uri.includes('pause') && editor());
  const variables = {
    logo: { label: 'Logo', type: 'file', default: 'public://pause.png' },
    slogan: { label: 'slogan', type: 'text', default: 'Dry' },
  };
  const { default: before } = stored('variable', 'slogan');
  const files = { 'a.json': JSON.stringify({ backlot: 1, variables }) };
  const results = await importFiles(files, { dryRun: true });
  expect(results[1]).toMatchObject({ status: 'updated', before: { default: before } });
  expect(stored('variable', 'slogan').default).toBe('Meanwhile');
}, 20_000);

test('a dry run ends when its caller has gone, and a real import goes on', async () => {
  const php = variables("$all['domain']['blog'] = array('slogan' => 'Left alone');");
  const input = {
    files: [{ name: 'a.inc', content: Buffer.from(php) }],
    signal: AbortSignal.abort(),
  };
  expect((await refusal(importConfig(admin, { ...input, dryRun: true }))).code).toBe(
    'import_cancelled',
  );
  await importConfig(admin, input);
  expect(stored('layer', 'site/blog').values.slogan).toBe('Left alone');
});
