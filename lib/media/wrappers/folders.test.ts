import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { afterAll, expect, it } from 'vitest';
import { findUri, readUri, statUri } from '@/lib/media/read-uri';
import { listFolderFiles, registerFolder } from './folders';
import { registerStreamWrapper } from './registry';

const root = await mkdtemp(path.join(tmpdir(), 'backlot-folders-'));
afterAll(() => rm(root, { recursive: true }));

await mkdir(path.join(root, 'shop/img'), { recursive: true });
await writeFile(path.join(root, 'shop/img/logo.txt'), 'logo');
await writeFile(path.join(root, 'shop/.env'), 'hidden');
await writeFile(path.join(root, 'shop-outside.txt'), 'outside');
await symlink(path.join(root, 'shop-outside.txt'), path.join(root, 'shop/link.txt'));
registerFolder('theme://shop', path.join(root, 'shop'));
registerFolder('theme://shop/one.txt', path.join(root, 'shop-outside.txt'));

it('reads from a mounted folder and from a single mounted file', async () => {
  expect(String(await readUri('theme://shop/img/logo.txt'))).toBe('logo');
  expect(String(await readUri('theme://shop/one.txt'))).toBe('outside');
  expect(await listFolderFiles('theme://')).toEqual([
    'theme://shop/img/logo.txt',
    'theme://shop/one.txt',
  ]);
});

it('never leaves the folder, by steps or by a link, and shows no hidden file', async () => {
  await expect(findUri('theme://shop/../shop-outside.txt')).rejects.toThrow('leave its root');
  expect(await findUri('theme://shop/link.txt')).toBeUndefined();
  expect(await findUri('theme://shop-outside.txt')).toBeUndefined();
  expect(await findUri('theme://shop/.env')).toBeUndefined();
  expect(await findUri('theme://shop/img')).toBeUndefined();
});

it('changes the version with the content, and only then', async () => {
  const versionAfter = async (content) => {
    await writeFile(path.join(root, 'shop/img/logo.txt'), content);
    return (await statUri('theme://shop/img/logo.txt')).version;
  };
  const first = await versionAfter('logo');
  expect(await versionAfter('new logo')).not.toBe(first);
  expect(await versionAfter('logo')).toBe(first);
});

it('cuts a range for a wrapper that can only read everything', async () => {
  registerStreamWrapper({
    scheme: 'letters',
    label: 'Letters',
    stat: async () => ({ size: 9, version: '1' }),
    read: async () => Readable.from(['abc', 'def', 'ghi'].map((part) => Buffer.from(part))),
  });
  const content = await statUri('letters://all');
  expect(await text(await content.stream({ start: 2, end: 6 }))).toBe('cdefg');
});

it('refuses a second wrapper for a scheme, and names the schemes for an unknown one', async () => {
  expect(() => registerStreamWrapper({ scheme: 'theme' })).toThrow('Two stream wrappers');
  await expect(findUri('ftp://a')).rejects.toThrow(/Nothing serves ftp:\/\/.*theme/);
});
