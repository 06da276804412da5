import type { Actor } from '@/lib/access/actor';
import { viewAuditEntry, type AuditEntry } from '@/lib/access/audit';
import { recordedEntries } from '@/lib/access/record-audit';
import { offersUndo } from '@/lib/config/history/restore-entry';
import { BacklotError } from '@/lib/platform/errors';
import { collectImpact, type Impact } from '@/lib/platform/impact';
import {
  confirmationOf,
  confirmationRequired,
  needsConfirmation,
} from '@/lib/platform/impact-confirmation';

/** What the message after a change tells and offers. */
export interface ChangeReport {
  impact?: Impact[];
  /** The audit entries to undo, if the change can be undone. */
  undo?: number[];
  /** The change also stored a secret or a password, which no undo takes back. */
  keepsSecret?: boolean;
}

function requireConfirmed(impact: Impact[], confirmation: string | undefined): void {
  if (!needsConfirmation(impact) || confirmation === confirmationOf(impact)) return;
  const summaries = impact.map(({ summary }) => summary).join('; ');
  const detail = `Nothing was changed, because this needs confirming: ${summaries}.`;
  throw new BacklotError('conflict', confirmationRequired, detail, { extra: { impact } });
}

const storesSecret = ({ kind, action }: AuditEntry): boolean =>
  kind === 'oauth-secret' || action.includes('password');

function undoOf(actor: Actor, recorded: AuditEntry[]): ChangeReport {
  const made = recorded.filter(({ causeId }) => causeId === undefined);
  const changed = made.filter(
    ({ before, after }) => JSON.stringify(before) !== JSON.stringify(after),
  );
  const canUndo = (entry: AuditEntry): boolean => offersUndo(actor, viewAuditEntry(actor, entry));
  if (changed.length === 0 || !changed.every(canUndo)) return {};
  return { undo: changed.map(({ id }) => id), keepsSecret: made.some(storesSecret) };
}

/** Runs a change from the interface. It is rolled back until the person has agreed to its impact. */
export async function withConfirmation<T>(
  actor: Actor,
  confirmation: string | undefined,
  work: () => T | Promise<T>,
): Promise<ChangeReport & { value: T }> {
  const recorded: AuditEntry[] = [];
  const outcome = await collectImpact(work, (impact) => {
    requireConfirmed(impact, confirmation);
    for (const entry of recordedEntries()) recorded.push(entry);
  });
  return { ...outcome, ...undoOf(actor, recorded) };
}
