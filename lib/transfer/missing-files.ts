import { findUri } from '@/lib/media/read-uri';
import { schemeOf } from '@/lib/media/uri';
import { isUploadScheme } from '@/lib/media/wrappers/stored';
import { findWrapper, isRegisteredScheme } from '@/lib/media/wrappers/registry';
import type { ImportResult } from './import-result';
import type { Outcome } from './save-drafts';

/** A remote source is not asked: an import makes no requests. */
async function isMissing(uri: string): Promise<boolean> {
  const scheme = schemeOf(uri);
  return isRegisteredScheme(scheme) ? !(await findUri(uri)) : !findWrapper(scheme);
}

function adviceFor(uri: string): string {
  const scheme = schemeOf(uri);
  if (isUploadScheme(scheme)) return 'Upload it at that URI, or choose another.';
  if (isRegisteredScheme(scheme)) return 'Provide it through the config file, or choose another.';
  return `Add a remote source for ${scheme}://, or choose another.`;
}

/** Warns of the fonts and images that a saved document names and that are not there. */
export async function noteMissingFiles(
  { result, uris = [] }: Outcome,
  arriving: ReadonlySet<string>,
): Promise<ImportResult> {
  const missingFiles: string[] = [];
  for (const uri of new Set(uris)) {
    if (!arriving.has(uri) && (await isMissing(uri))) missingFiles.push(uri);
  }
  if (missingFiles.length === 0) return result;
  const warnings = missingFiles.map((uri) => `The file ${uri} is missing. ${adviceFor(uri)}`);
  return { ...result, warnings: [...result.warnings, ...warnings], missingFiles };
}
