import type { MessagePort } from 'node:worker_threads';

export interface WorkerSetup {
  port: MessagePort;
  memoryBytes: number;
  longestText: number;
  /** Shared. A 1 in it asks the running script to stop. */
  stop: Int32Array;
}

export interface ScriptJob {
  script: string;
  /** An object whose members become the script's globals. */
  inputJson: string;
}

export type ScriptOutcome = { text: string } | { error: string; line?: number };

export type WorkerMessage =
  | { type: 'ready'; threadFolder: string | undefined }
  | { type: 'started' }
  | { type: 'finished'; outcome: ScriptOutcome; healthy: boolean };
