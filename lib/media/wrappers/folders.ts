import { open, readdir, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { BacklotError, codeOf } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import { contentVersion } from './content-version';
import type { StreamWrapper, TargetStat } from './stream-wrapper';

export const folderSchemes = ['module', 'theme', 'profile', 'library'];

interface FolderStat extends TargetStat {
  path: string;
}

/** From a URI prefix that ends in a slash to a folder or file on disk. */
const mounts = processWide('media.folders', () => new Map<string, string>());

/**
 * Puts a folder, or one file, behind a URI: `theme://`, `module://shop` or
 * `module://backlot/sample.jpg`. Where mounts nest, the longest that has the file wins.
 */
export function registerFolder(uri: string, location: string): void {
  if (!folderSchemes.some((scheme) => uri.startsWith(`${scheme}://`))) {
    const allowed = folderSchemes.map((scheme) => `${scheme}://`).join(', ');
    const detail = `A folder cannot be put behind "${uri}". Use one of ${allowed}.`;
    throw new BacklotError('invalid', 'invalid_folder', detail);
  }
  mounts().set(withSlash(uri), path.resolve(/* turbopackIgnore: true */ location));
}

/** The prefixes that have a folder, such as `module://shop/`. */
export function folderPrefixes(): string[] {
  return [...mounts().keys()].sort();
}

/** The URIs of the files under a prefix such as `module://backlot/`; by default, of every folder. */
export async function listFolderFiles(prefix = ''): Promise<string[]> {
  const uris = new Set<string>();
  for (const [mount, root] of mounts()) {
    if (!mount.startsWith(prefix) && !prefix.startsWith(mount)) continue;
    const found = await stat(root).catch(ignoreMissing);
    if (found?.isFile()) uris.add(mount.slice(0, -1));
    if (found?.isDirectory()) for await (const file of walk(root)) uris.add(mount + file);
  }
  return [...uris].filter((uri) => uri.startsWith(prefix)).sort();
}

export function folderWrapper(scheme: string): StreamWrapper<FolderStat> {
  return {
    scheme,
    label: `Read-only ${scheme} folders`,
    stat: (target) => find(`${scheme}://${target}`),
    read: async (_target, found) => (await open(found.path)).createReadStream(),
    readRange: async (_target, found, range) => (await open(found.path)).createReadStream(range),
  };
}

async function find(uri: string): Promise<FolderStat | undefined> {
  const candidates = [...mounts()]
    .filter(([mount]) => withSlash(uri).startsWith(mount))
    .sort(([a], [b]) => b.length - a.length);
  for (const [mount, root] of candidates) {
    const found = await findInside(root, uri.slice(mount.length)).catch(ignoreMissing);
    if (found) return found;
  }
  return undefined;
}

async function findInside(root: string, relative: string): Promise<FolderStat | undefined> {
  // A project folder holds `.env` and `.git`, which are nobody's media.
  if (relative.split('/').some((step) => step.startsWith('.'))) return undefined;
  const [realRoot, real] = await Promise.all([
    realpath(root),
    realpath(path.join(/* turbopackIgnore: true */ root, relative)),
  ]);
  if (real !== realRoot && !real.startsWith(realRoot + path.sep)) return undefined;
  const found = await stat(real);
  if (!found.isFile()) return undefined;
  return { path: real, size: found.size, version: await contentVersion(real, found) };
}

async function* walk(folder: string, prefix = ''): AsyncGenerator<string> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    if (entry.isFile()) yield prefix + entry.name;
    if (entry.isDirectory()) {
      yield* walk(
        path.join(/* turbopackIgnore: true */ folder, entry.name),
        `${prefix}${entry.name}/`,
      );
    }
  }
}

function withSlash(uri: string): string {
  return uri.endsWith('/') ? uri : `${uri}/`;
}

function ignoreMissing(error: unknown): undefined {
  if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP'].includes(codeOf(error) ?? ''))
    return undefined;
  throw error;
}
