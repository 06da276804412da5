import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import PQueue from 'p-queue';
import type { Actor } from '@/lib/access/actor';
import { addFile } from '@/lib/media/add-file';
import { findFileByUri } from '@/lib/media/find-file';
import type { MediaFile } from '@/lib/media/media-file';
import { parseUri } from '@/lib/media/uri';
import { codeOf, isBacklotError, messageOf } from '@/lib/platform/errors';
import { skipped, type ImportResult } from '@/lib/transfer/import-result';

/** What Drupal makes by itself at the top of the folder. `config_…` holds the site's settings. */
const generated = /^(styles|imagecache|css|js|php|ctools|advagg_(css|js)|config_[\w-]{20,})$/;

function readRules(folder: string): Promise<string> {
  return readFile(path.join(folder, '.htaccess'), 'latin1').catch(() => '');
}

/** Drupal leaves the same warning in every folder that takes uploads. */
export async function isMarkedAsFilesFolder(folder: string): Promise<boolean> {
  if (/Drupal_Security_Do_Not_Remove/.test(await readRules(folder))) {
    // A configuration folder has the warning too, and is closed to the web.
    if (!(await isClosed(folder))) return true;
  }
  const styles = await readdir(path.join(folder, 'styles')).catch(() => []);
  const derivatives = styles.map((style) => stat(path.join(folder, 'styles', style, 'public')));
  return (await Promise.allSettled(derivatives)).some(({ status }) => status === 'fulfilled');
}

/** Many sites keep their private files inside the public folder, behind such a rule. */
async function isClosed(folder: string): Promise<boolean> {
  const rules = (await readRules(folder)).replace(/<Files(Match)?\b[^]*?<\/Files(Match)?>/gi, '');
  return /^\s*(Deny from all|Require all denied)/im.test(rules);
}

async function whyLeftOut(folder: string, relative: string): Promise<string | undefined> {
  if (generated.test(relative)) return 'Drupal generates this folder.';
  const isPrivate = relative === 'private' || (await isClosed(folder));
  return isPrivate ? 'This folder is private in Drupal, and must not become public.' : undefined;
}

async function walk(
  root: string,
  relative: string,
  files: string[],
  leftOut: ImportResult[],
): Promise<void> {
  const folder = path.join(root, relative);
  const leave = (name: string, why: string, reason: 'left-out' | 'unreadable' = 'left-out') =>
    leftOut.push(
      skipped(
        { kind: 'media', name: `public://${name}`, file: path.join(root, name) },
        reason,
        why,
      ),
    );
  const why = await whyLeftOut(folder, relative);
  if (why) return void leave(relative, why);
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    leave(relative, messageOf(error), 'unreadable');
    return [];
  });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const name = path.posix.join(relative, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'web.config') continue;
    if (entry.name.includes('\ufffd'))
      leave(name, 'Its name is not UTF-8. Rename it.', 'unreadable');
    else if (entry.isDirectory()) await walk(root, name, files, leftOut);
    else if (entry.isFile()) files.push(name);
    else leave(name, 'Links are not followed.');
  }
}

/** Only a file that was touched after it was copied is read again, so resuming is quick. */
async function isCopyOf(location: string, known: MediaFile): Promise<boolean> {
  const { size, mtimeMs } = await stat(location);
  if (size !== known.size) return false;
  if (mtimeMs <= Date.parse(known.createdAt)) return true;
  const hash = createHash('sha256');
  await pipeline(createReadStream(location), hash);
  return hash.digest('hex') === known.hash;
}

async function* contentOf(location: string): AsyncGenerator<Uint8Array> {
  yield* createReadStream(location);
}

async function copyFile(
  actor: Actor,
  root: string,
  relative: string,
  dryRun: boolean,
): Promise<ImportResult> {
  const named = { kind: 'media', name: `public://${relative}`, file: path.join(root, relative) };
  try {
    // A dry run does not reach the upload's own check of this.
    parseUri(named.name);
    const known = await findFileByUri(named.name);
    if (known && (await isCopyOf(named.file, known)))
      return { ...named, status: 'unchanged', warnings: [], impact: [] };
    if (known)
      return skipped(named, 'refused', 'The library has another file at this URI, and keeps it.');
    if ((await stat(named.file)).size === 0) return skipped(named, 'left-out', 'It is empty.');
    if (!dryRun) await addFile(actor, { uri: named.name, content: contentOf(named.file) });
    return { ...named, status: 'created', warnings: [], impact: [] };
  } catch (error) {
    if (isBacklotError(error) && error.kind !== 'unavailable')
      return skipped(named, 'refused', error.message);
    if (codeOf(error) === 'EACCES' || codeOf(error) === 'ENOENT')
      return skipped(named, 'unreadable', messageOf(error));
    throw error;
  }
}

interface Options {
  dryRun?: boolean;
  onProgress?(done: number, total: number): void;
}

/** Copies a site's files into the library, under their old URIs. A second run adds what is missing. */
export async function importFilesFolder(
  actor: Actor,
  root: string,
  { dryRun = false, onProgress }: Options = {},
): Promise<ImportResult[]> {
  const files: string[] = [];
  const results: ImportResult[] = [];
  await walk(root, '', files, results);
  const queue = new PQueue({ concurrency: 4 });
  let done = 0;
  const copies = files.map((relative) =>
    queue.add(async () => {
      const result = await copyFile(actor, root, relative, dryRun);
      onProgress?.(++done, files.length);
      return result;
    }),
  );
  try {
    return [...results, ...(await Promise.all(copies))];
  } finally {
    queue.clear();
    await queue.onIdle();
  }
}
