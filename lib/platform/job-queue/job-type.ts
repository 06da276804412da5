import type { z } from 'zod';
import { processWide } from '@/lib/platform/process-wide';

export interface JobContext {
  /** Aborted by a cancellation, a shutdown or a lost lease. Unless cancelled, the job runs again. */
  signal: AbortSignal;
  /** 1 at first, and one more after each failure in a row. */
  attempt: number;
  reportProgress(done: number, total: number): Promise<void>;
}

/** A job can run more than once, as when its process is killed, so `run` must be safe to repeat. */
export interface JobType<Payload = unknown> {
  /** It is stored with each job, so it never changes. */
  name: string;
  /** Payloads are stored as JSON and shown to administrators, so they hold no secret. */
  payload: z.ZodType<Payload>;
  /** What the Jobs page calls one job. */
  describe(payload: Payload): string;
  /** How many run at once, on all nodes together. The default is 1. */
  concurrency?: number;
  /** How many of those one process runs. The default is all of them. */
  concurrencyPerProcess?: number;
  /** After this many failures in a row, the job waits for a person. The default is 10. */
  maxAttempts?: number;
  /** The pause after a failure doubles from a second up to this. The default is ten minutes. */
  maxBackoffMs?: number;
  /** Long work does one short step and gives `'continue'`, which lets its type's other jobs pass. */
  run(payload: Payload, context: JobContext): Promise<void | 'continue'>;
  /** Runs in the transaction in which an administrator cancels the job. */
  onCancel?(payload: Payload): Promise<void>;
}

/** Infers the type of the payload from its schema. */
export function defineJob<Payload>(type: JobType<Payload>): JobType<Payload> {
  return type;
}

export const jobTypes = processWide('jobs.types', () => new Map<string, JobType>());

/** Lets this process run jobs of a type. Jobs of a type that no process knows stay waiting. */
export function registerJob<Payload>(type: JobType<Payload>): void {
  jobTypes().set(type.name, type);
}
