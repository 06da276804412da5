import type { Actor } from '@/lib/access/actor';
import type { AuditEntry } from '@/lib/access/audit';
import { processWide } from '@/lib/platform/process-wide';
import type { HistoryRules } from './rules';

export interface RestoreOptions {
  /** The entry of the deletion that is being undone. */
  undoesDeletion?: number;
  /** The values are the present ones with one change taken out, and not a whole earlier version. */
  isByField?: boolean;
  /** Gives a deleted file a free name, if another has taken its own. */
  rename?: boolean;
}

export interface Restored {
  version: number;
  /** What could not be put back, as sentences. */
  leftOut?: string[];
}

/**
 * How to put back one kind of thing. Each function checks the actor's access, runs in a transaction
 * or a dry run, and goes through the ordinary use case, which reports the impact.
 */
export interface Restorer {
  history?: HistoryRules;
  /** Whether to offer an undo of the entry. The undo itself may still refuse. */
  offersUndo(actor: Actor, entry: AuditEntry): boolean;
  /** What the change did away with for good, for the log to say. */
  loss?(entry: AuditEntry): string | undefined;
  /** The thing as it stands, in the form that entries have; null if it is gone. */
  current(actor: Actor, entry: AuditEntry): unknown;
  restore(
    actor: Actor,
    entry: AuditEntry,
    values: unknown,
    options: RestoreOptions,
  ): Promise<Restored>;
  remove(actor: Actor, entry: AuditEntry): Promise<unknown>;
}

const restorers = processWide('restorers', () => new Map<string, Restorer>());

/** For a kind of audit entry that is not named configuration. */
export function registerRestorer(kind: string, restorer: Restorer): void {
  restorers().set(kind, restorer);
}

export function findRestorer(kind: string): Restorer | undefined {
  return restorers().get(kind);
}
