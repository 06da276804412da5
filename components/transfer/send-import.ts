import type { Dropped } from '@/components/media/upload/dropped-files';
import { api, ProblemError, request, unreachable } from '@/components/ui/api';
import { formatBytes } from '@/lib/platform/bytes';
import { isPassedOver, mayHoldConfig } from '@/lib/transfer/config-extensions';
import type { ImportResult } from '@/lib/transfer/import-result';
import { maxImportBytes } from '@/lib/transfer/limits';

function isWanted({ file, folder }: Dropped): boolean {
  if (!folder) return true;
  // The first step is the folder that was chosen, whatever its name.
  const steps = [...folder.split('/').slice(1), file.name];
  return mayHoldConfig(file.name) && !steps.some(isPassedOver);
}

/** Reads the files now, so that the import is of what the dry run saw, whatever happens on disk. */
export async function toImportForm(dropped: Dropped[]): Promise<FormData> {
  const wanted = dropped.filter(isWanted);
  if (wanted.length === 0) {
    throw new Error(
      'That folder has no YAML, JSON or PHP file. A site’s files folder is imported on the command line.',
    );
  }
  if (wanted.reduce((sum, { file }) => sum + file.size, 0) > maxImportBytes) {
    throw new Error(`One import takes at most ${formatBytes(maxImportBytes)}. Import it in parts.`);
  }
  const form = new FormData();
  const pathOf = ({ file, folder }: Dropped) => folder + file.name;
  for (const each of wanted.sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1))) {
    form.append('file', new Blob([await each.file.arrayBuffer()]), pathOf(each));
  }
  return form;
}

interface Reply {
  results: ImportResult[];
}

export async function sendDryRun(
  form: FormData,
  signal: AbortSignal,
): Promise<Reply & { etag: string }> {
  const response = await request('import?dryRun=1', { method: 'POST', body: form, signal });
  // A proxy may have dropped the header.
  return { ...((await response.json()) as Reply), etag: response.headers.get('etag') ?? '*' };
}

/** Refused if a document has changed since the dry run that gave `etag`. */
export async function sendImport(form: FormData, etag: string): Promise<ImportResult[]> {
  const headers = { 'if-match': etag };
  return (await api<Reply>('import', { method: 'POST', body: form, headers })).results;
}

/** The request may have been lost on its way, or only its answer. */
export function isUnanswered(error: Error | null): boolean {
  return error instanceof ProblemError && error.problem.code === unreachable.code;
}
