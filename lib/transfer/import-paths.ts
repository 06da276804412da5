import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { lookup } from 'mime-types';
import type { Actor } from '@/lib/access/actor';
import { invalid, messageOf } from '@/lib/platform/errors';
import { importFilesFolder, isMarkedAsFilesFolder } from './drupal/files-folder';
import { importConfig, requireWithinLimits, type ImportFile } from './import-config';
import { skipped, type ImportResult } from './import-result';
import { mayHoldConfig } from './config-extensions';
import { maxFileBytes } from './limits';

async function* filesUnder(folder: string): AsyncGenerator<string> {
  const entries = await readdir(folder, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (/^(\.|node_modules$|vendor$)/.test(entry.name)) continue;
    if (entry.isDirectory()) yield* filesUnder(path.join(folder, entry.name));
    else yield path.join(folder, entry.name);
  }
}

/** Importing a folder as files publishes it, so a folder that may be anything else is not taken for one. */
async function isFilesFolder(folder: string): Promise<boolean> {
  if (await isMarkedAsFilesFolder(folder)) return true;
  let [media, others] = [0, 0];
  for await (const file of filesUnder(folder)) {
    if (mayHoldConfig(file)) return false;
    if (/^(image|video|audio)\/|\/pdf$/.test(lookup(file) || '')) media++;
    else others++;
  }
  return media > others || path.basename(path.resolve(folder)) === 'files';
}

async function readConfigFiles(
  locations: string[],
  results: ImportResult[],
): Promise<ImportFile[]> {
  const files: ImportFile[] = [];
  let bytes = 0;
  for (const name of locations) {
    const chunks: Buffer[] = [];
    try {
      // One byte past the limit is enough for the import to refuse the file.
      for await (const chunk of createReadStream(name, { end: maxFileBytes }))
        chunks.push(chunk as Buffer);
      files.push({ name, content: Buffer.concat(chunks) });
    } catch (error) {
      results.push(skipped({ kind: 'file', name, file: name }, 'unreadable', messageOf(error)));
    }
    bytes += chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    requireWithinLimits(files.length, bytes);
  }
  return files;
}

interface Options {
  dryRun?: boolean;
  /** Takes every folder as a site's files folder, whatever it looks like. */
  asFiles?: boolean;
  /** Imported with the paths' files. */
  piped?: ImportFile[];
  onProgress?(done: number, total: number): void;
}

/** Imports files and folders on this machine. Media comes first, since styles may need it. */
export async function importPaths(
  actor: Actor,
  paths: string[],
  options: Options = {},
): Promise<ImportResult[]> {
  const locations: string[] = [];
  const mediaFolders: string[] = [];
  for (const given of paths) {
    const found = await stat(given).catch(() => undefined);
    if (!found) throw invalid('', `There is no file or folder ${given}.`);
    if (!found.isDirectory()) locations.push(given);
    else if (options.asFiles || (await isFilesFolder(given))) mediaFolders.push(given);
    else for await (const file of filesUnder(given)) if (mayHoldConfig(file)) locations.push(file);
  }
  let results: ImportResult[] = [];
  const files = [...(options.piped ?? []), ...(await readConfigFiles(locations, results))];
  for (const folder of mediaFolders)
    results = results.concat(await importFilesFolder(actor, folder, options));
  return results.concat(await importConfig(actor, { files, dryRun: options.dryRun }));
}
