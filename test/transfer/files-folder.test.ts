import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { findFileByUri } from '@/lib/media/find-file';
import { importPaths } from '@/lib/transfer/import-paths';
import { solid } from '@/test/images/pictures';
import { admin, useInstance } from '@/test/support/instance';
import { drupalStyle, statuses, useFolders } from './files';

useInstance();
const folderOf = useFolders();
const png = await solid(8, 8, 'red').png().toBuffer();

test('a files folder becomes media under its old URIs, and a second run adds what is missing', async () => {
  const folder = folderOf({
    '2019/Año #1.png': png,
    'report.json': '{}',
    'empty.txt': '',
    'styles/large/public/2019/a.png': png,
    'css/css_abc.css': 'a{}',
    'vault/.htaccess': 'Deny from all\n',
    'vault/salaries.csv': 'a,b',
  });
  fs.symlinkSync(path.join(folder, 'vault/salaries.csv'), path.join(folder, 'link.csv'));
  const expected = {
    'media public://2019/Año #1.png': 'created',
    'media public://report.json': 'created',
    ...Object.fromEntries(
      ['empty.txt', 'styles', 'css', 'vault', 'link.csv'].map((name) => [
        `media public://${name}`,
        'skipped',
      ]),
    ),
  };
  expect(statuses(await importPaths(admin, [folder], { dryRun: true }))).toEqual(expected);
  expect(await findFileByUri('public://report.json')).toBeUndefined();

  const progress = [];
  const onProgress = (done, total) => progress.push(`${done}/${total}`);
  expect(statuses(await importPaths(admin, [folder], { onProgress }))).toEqual(expected);
  expect(progress).toEqual(['1/3', '2/3', '3/3']);
  expect(await findFileByUri('public://2019/Año #1.png')).toMatchObject({ width: 8 });

  fs.writeFileSync(path.join(folder, 'new.png'), png);
  fs.writeFileSync(path.join(folder, 'report.json'), '[]');
  fs.utimesSync(path.join(folder, 'report.json'), new Date(), new Date(Date.now() + 5000));
  expect(statuses(await importPaths(admin, [folder]))).toMatchObject({
    'media public://2019/Año #1.png': 'unchanged',
    'media public://new.png': 'created',
    'media public://report.json': 'skipped',
  });
});

test('a folder with configuration is never published, and its styles find the files that come with it', async () => {
  const style = drupalStyle('marked', [
    'image_effects_watermark',
    { watermark_image: 'public://logo.png' },
  ]);
  const config = folderOf({ 'sync/image.style.marked.yml': style, 'a.png': png, 'b.png': png });
  const paths = [config, folderOf({ 'logo.png': png })];
  for (const dryRun of [true, false]) {
    expect(await importPaths(admin, paths, { dryRun })).toMatchObject([
      { name: config, reason: 'left-out', warnings: [expect.stringContaining('--files')] },
      { name: 'public://logo.png', status: 'created' },
      { name: 'marked', status: 'created', warnings: [] },
    ]);
  }
});

test('a dry run names a file whose path cannot be a URI', async () => {
  expect(await importPaths(admin, [folderOf({ 'a\\b.png': png })], { dryRun: true })).toMatchObject(
    [{ reason: 'refused', warnings: [expect.stringContaining('backslash')] }],
  );
});
