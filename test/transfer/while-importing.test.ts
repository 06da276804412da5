import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { isDraft } from '@/lib/transfer/draft';
import { importConfig } from '@/lib/transfer/import-config';
import { readFindings } from '@/lib/transfer/read-findings';
import { saveDrafts } from '@/lib/transfer/save-drafts';
import { putLayer, putSite, putVariable } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { importFiles, stored } from './files';

useInstance();
beforeAll(async () => {
  await putSite('blog');
  await putVariable('slogan', 'text', '');
  await putVariable('footer', 'text', '');
});
afterEach(() => void vi.restoreAllMocks());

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

test('a dry run stops after 10 seconds for someone limited to sites, and after 60 for others', async () => {
  const files = { 'a.inc': variables("$all['domain']['blog'] = array('slogan' => 'Dry');") };
  let now = Date.now();
  vi.spyOn(Date, 'now').mockImplementation(() => (now += 61_000));
  const stopped = async (actor) =>
    (await refusal(importFiles(files, { actor, dryRun: true }))).message;
  expect(await stopped(actorWith({ sites: ['blog'] }))).toContain('at most 10 seconds');
  expect(await stopped(admin)).toContain('at most 60 seconds');
});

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
