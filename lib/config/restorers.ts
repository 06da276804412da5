import type { Actor } from '@/lib/access/actor';
import type { AuditEntry } from '@/lib/access/audit';
import { processWide } from '@/lib/platform/process-wide';

/** How to restore a kind of audit entry that is not named configuration. */
export interface Restorer {
  /** What restoring does, for the person who is asked to confirm. */
  effect: string;
  /** Whether to offer the entry's `before`. The restore itself may still refuse. */
  offersUndo(actor: Actor, entry: AuditEntry): boolean;
  /** What the change did away with for good, for the log to say. */
  loss?(entry: AuditEntry): string | undefined;
  /** Saves one side of the entry, which the actor may read, through the ordinary use case. */
  restore(actor: Actor, entry: AuditEntry, values: unknown): Promise<{ version: number }>;
}

const restorers = processWide('restorers', () => new Map<string, Restorer>());

export function registerRestorer(kind: string, restorer: Restorer): void {
  restorers().set(kind, restorer);
}

export function findRestorer(kind: string): Restorer | undefined {
  return restorers().get(kind);
}
