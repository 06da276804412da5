import { ProblemError } from '@/components/ui/api';
import type { LibraryFile } from '@/lib/media/file-schema';
import { sendFile, type Sending } from './send-file';

export interface Upload {
  id: number;
  sending: Sending;
  state: 'waiting' | 'sending' | 'done' | 'failed' | 'cancelled';
  /** From 0 to 1. */
  progress: number;
  error?: string;
  /** Sending the same again may work. */
  canRetry?: boolean;
  file?: LibraryFile;
}

/** Leaves the browser some of its six connections for thumbnails. */
const atOnce = 3;

export const isActive = ({ state }: Upload): boolean => state === 'waiting' || state === 'sending';

/** Sends files a few at a time. It lives outside React, so uploads go on while pages change. */
export class UploadQueue {
  private uploads: Upload[] = [];
  private lastId = 0;
  private readonly aborts = new Map<number, AbortController>();
  private readonly listeners = new Set<() => void>();
  private readonly warn = (event: Event): void => event.preventDefault();

  readonly read = (): Upload[] => this.uploads;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  add(sendings: Sending[]): void {
    const added = sendings.map((sending): Upload => ({
      id: ++this.lastId,
      sending,
      state: 'waiting',
      progress: 0,
    }));
    // A batch that went well has been seen; one with a failure stays until it is dismissed.
    const isOver = this.uploads.every(({ state }) => state === 'done');
    this.set([...(isOver ? [] : this.uploads), ...added]);
  }

  /** Without an id, all. What has been sent whole is left to finish: the server is storing it. */
  cancel(id?: number): void {
    const chosen = (upload: Upload) =>
      isActive(upload) && upload.progress < 1 && (id ?? upload.id) === upload.id;
    for (const upload of this.uploads.filter(chosen)) this.aborts.get(upload.id)?.abort();
    this.set(
      this.uploads.map((each) =>
        chosen(each) ? { ...each, state: 'cancelled', canRetry: true } : each,
      ),
    );
  }

  retry(id: number): void {
    this.change(id, { state: 'waiting', progress: 0, error: undefined, canRetry: false });
  }

  dismiss(): void {
    this.set(this.uploads.filter(isActive));
  }

  private change(id: number, changes: Partial<Upload>): void {
    this.set(this.uploads.map((upload) => (upload.id === id ? { ...upload, ...changes } : upload)));
  }

  private set(uploads: Upload[]): void {
    this.uploads = uploads;
    const next = uploads.find(({ state }) => state === 'waiting');
    const sending = uploads.filter(({ state }) => state === 'sending');
    if (next && sending.length < atOnce) return void this.send(next);
    if (sending.length > 0) window.addEventListener('beforeunload', this.warn);
    else window.removeEventListener('beforeunload', this.warn);
    for (const listener of this.listeners) listener();
  }

  private async send({ id, sending }: Upload): Promise<void> {
    const abort = new AbortController();
    this.aborts.set(id, abort);
    this.change(id, { state: 'sending' });
    try {
      const file = await sendFile(sending, abort.signal, (progress) =>
        this.change(id, { progress }),
      );
      this.change(id, { state: 'done', progress: 1, file });
    } catch (error) {
      if (abort.signal.aborted) return;
      const problem = error instanceof ProblemError ? error.problem : undefined;
      this.change(id, {
        state: 'failed',
        error: problem?.errors?.[0]?.message ?? problem?.detail ?? String(error),
        canRetry: ![403, 409, 412, 413, 422].includes(problem?.status ?? 0),
      });
    } finally {
      if (this.aborts.get(id) === abort) this.aborts.delete(id);
    }
  }
}
