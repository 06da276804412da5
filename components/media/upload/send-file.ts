import { ProblemError, unreachable } from '@/components/ui/api';
import { askAboutImpact } from '@/components/ui/impact-question';
import { impactToConfirm } from '@/components/ui/perform';
import type { ChangeReport } from '@/lib/http/confirm-impact';
import type { Problem } from '@/lib/http/problem';
import type { LibraryFile } from '@/lib/media/file-schema';
import { formatBytes } from '@/lib/platform/bytes';
import type { Impact } from '@/lib/platform/impact';
import {
  confirmationHeader,
  confirmationOf,
  reportHeader,
} from '@/lib/platform/impact-confirmation';

export interface Sending {
  method: 'POST' | 'PUT';
  /** Under `/api/v1`. */
  path: string;
  file: File;
  fields?: Record<string, string>;
  maxBytes?: number | null;
  /** Of the file to be replaced, as the page shows it. */
  version?: number;
  /** Hears what else a replacement did, and how to undo it. */
  onReport?(report: ChangeReport): void;
}

function tooLarge(limit: string): ProblemError {
  const detail = `The file is over ${limit}.`;
  return new ProblemError({ ...unreachable, status: 413, code: 'upload_too_large', detail });
}

/** With XMLHttpRequest, because `fetch` does not tell how much it has sent. */
function post(
  { method, path, file, fields = {}, maxBytes, version, onReport }: Sending,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
  confirmed: readonly Impact[],
): Promise<LibraryFile> {
  return new Promise((resolve, reject) => {
    // A browser reads the server's refusal only once it has sent everything.
    if (maxBytes && file.size > maxBytes) {
      throw tooLarge(`the limit of ${formatBytes(maxBytes)}`);
    }
    const body = new FormData();
    for (const [name, value] of Object.entries(fields)) body.set(name, value);
    body.set('file', file, file.name);

    const request = new XMLHttpRequest();
    request.open(method, `/api/v1/${path}`);
    if (version !== undefined) request.setRequestHeader('If-Match', `"${version}"`);
    request.setRequestHeader(confirmationHeader, confirmationOf(confirmed));
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onerror = request.onabort = () => reject(new ProblemError(unreachable));
    request.onload = () => {
      const reply: unknown = request.response;
      const report = request.getResponseHeader(reportHeader);
      if (report) onReport?.(JSON.parse(decodeURIComponent(report)) as ChangeReport);
      if (reply && request.status < 300) resolve(reply as LibraryFile);
      else if (reply) reject(new ProblemError(reply as Problem));
      else if (request.status === 413) reject(tooLarge('the limit of a proxy in front of Backlot'));
      else reject(new ProblemError(unreachable));
    };
    signal.addEventListener('abort', () => request.abort());
    request.send(body);
  });
}

/** Sends a file, and again if it is a replacement with an impact that the person then agrees to. */
export async function sendFile(
  sending: Sending,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
  confirmed: readonly Impact[] = [],
): Promise<LibraryFile> {
  try {
    return await post(sending, signal, onProgress, confirmed);
  } catch (error) {
    const impact = error instanceof ProblemError && impactToConfirm(error.problem);
    if (!impact) throw error;
    if (await askAboutImpact(impact)) return sendFile(sending, signal, onProgress, impact);
    throw new ProblemError({ ...error.problem, detail: 'Cancelled. The file is as it was.' });
  }
}
