import { availableParallelism } from 'node:os';
import { imageLimits } from '@/lib/images/limits';
import { megabyte } from '@/lib/platform/bytes';
import { BacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';

/** Someone watching the editor goes before a visitor, and a visitor before work done ahead. */
const urgencies = { preview: 0, visitor: 1, ahead: 2 };
export type Urgency = keyof typeof urgencies;

interface Waiting {
  bytes: number;
  urgency: number;
  start(): void;
}

export interface QueueLimits {
  threads: number;
  bytes: number;
  waiting: number;
}

/** Runs renders in order of urgency, as many at a time as fit the threads and the memory budget. */
export class RenderQueue {
  private readonly line: Waiting[] = [];
  private running = 0;
  private bytes = 0;

  constructor(private readonly limits: QueueLimits) {}

  get load(): { running: number; waiting: number; bytes: number } {
    return { running: this.running, waiting: this.line.length, bytes: this.bytes };
  }

  async run<Result>(bytes: number, urgency: Urgency, work: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((start, refuse) => {
      const job = { bytes, urgency: urgencies[urgency], start };
      const behind = this.line.findIndex((other) => other.urgency > job.urgency);
      const position = behind < 0 ? this.line.length : behind;
      if (position >= this.limits.waiting && !(position === 0 && this.hasRoom(bytes))) {
        return refuse(this.full());
      }
      this.line.splice(position, 0, job);
      this.advance();
    });
    try {
      return await work();
    } finally {
      this.running--;
      this.bytes -= bytes;
      this.advance();
    }
  }

  /** A render that is larger than the whole budget runs alone. */
  private hasRoom(bytes: number): boolean {
    const fits = this.running < this.limits.threads && this.bytes + bytes <= this.limits.bytes;
    return fits || this.running === 0;
  }

  private advance(): void {
    for (let next = this.line[0]; next && this.hasRoom(next.bytes); next = this.line[0]) {
      this.line.shift();
      this.running++;
      this.bytes += next.bytes;
      next.start();
    }
  }

  private full(): BacklotError {
    const detail = `The render queue is full, at ${this.limits.waiting} waiting images (BACKLOT_RENDER_QUEUE). Try again shortly.`;
    return new BacklotError('unavailable', 'queue_full', detail, { retryAfterSeconds: 2 });
  }
}

export const renderQueue = processWide('images.queue', () => {
  const { BACKLOT_RENDER_MEMORY_MB, BACKLOT_RENDER_QUEUE } = imageLimits();
  // sharp shares Node's thread pool with file reads, which must never wait behind renders.
  const pool = Number(process.env.UV_THREADPOOL_SIZE) || 4;
  return new RenderQueue({
    threads: Math.max(1, Math.min(availableParallelism(), pool - 2)),
    bytes: BACKLOT_RENDER_MEMORY_MB * megabyte,
    waiting: BACKLOT_RENDER_QUEUE,
  });
});
