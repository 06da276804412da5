import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { lookup } from 'mime-types';
import type { Actor } from '@/lib/access/actor';
import { invalid, messageOf } from '@/lib/platform/errors';
import { importFilesFolder, isMarkedAsFilesFolder } from './drupal/files-folder';
import { importConfig, requireWithinLimits, type ImportFile } from './import-config';
import { skipped, type ImportResult } from './import-result';
import { isPassedOver, mayHoldConfig } from './config-extensions';
import { maxFileBytes } from './limits';

async function* filesUnder(folder: string): AsyncGenerator<string> {
  const entries = await readdir(folder, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (isPassedOver(entry.name)) continue;
    if (entry.isDirectory()) yield* filesUnder(path.join(folder, entry.name));
    else yield path.join(folder, entry.name);
  }
}

interface Survey {
  configFiles: string[];
  isMostlyMedia: boolean;
}

async function survey(folder: string): Promise<Survey> {
  const configFiles: string[] = [];
  let [media, all] = [0, 0];
  for await (const file of filesUnder(folder)) {
    if (mayHoldConfig(file)) configFiles.push(file);
    else if (/^(image|video|audio)\/|\/pdf$/.test(lookup(file) || '')) media++;
    all++;
  }
  return { configFiles, isMostlyMedia: media > all / 2 };
}

interface Sorted {
  configFiles: string[];
  filesFolders: string[];
  doubts: ImportResult[];
}

/** Importing a folder as files publishes it, so a folder that may be anything else is not taken for one. */
async function sortPaths(paths: string[], asFiles = false): Promise<Sorted> {
  const sorted: Sorted = { configFiles: [], filesFolders: [], doubts: [] };
  for (const given of paths) {
    const found = await stat(given).catch(() => undefined);
    if (!found) throw invalid('', `There is no file or folder ${given}.`);
    if (!found.isDirectory()) sorted.configFiles.push(given);
    else if (asFiles || (await isMarkedAsFilesFolder(given))) sorted.filesFolders.push(given);
    else {
      const { configFiles, isMostlyMedia } = await survey(given);
      sorted.configFiles = sorted.configFiles.concat(configFiles);
      if (!isMostlyMedia && path.basename(path.resolve(given)) !== 'files') continue;
      if (configFiles.length === 0) sorted.filesFolders.push(given);
      else {
        const why =
          "It has YAML, JSON or PHP, so only those are read. If it holds a site's public files, import it with --files.";
        sorted.doubts.push(skipped({ kind: 'file', name: given, file: given }, 'left-out', why));
      }
    }
  }
  return sorted;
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
  const { dryRun, asFiles, piped = [] } = options;
  const { configFiles, filesFolders, doubts } = await sortPaths(paths, asFiles);
  let results = doubts;
  const files = [...piped, ...(await readConfigFiles(configFiles, results))];
  for (const folder of filesFolders)
    results = results.concat(await importFilesFolder(actor, folder, options));
  const arriving = results.filter(({ status }) => status === 'created').map(({ name }) => name);
  return results.concat(await importConfig(actor, { files, dryRun, arriving }));
}
