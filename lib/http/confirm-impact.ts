import { BacklotError } from '@/lib/platform/errors';
import type { Impact } from '@/lib/platform/impact';
import {
  confirmationOf,
  confirmationRequired,
  needsConfirmation,
} from '@/lib/platform/impact-confirmation';

/** Stops a change from the interface until the person has seen its impact and agreed to it. */
export function requireConfirmed(impact: Impact[], confirmation: string | undefined): void {
  if (!needsConfirmation(impact) || confirmation === confirmationOf(impact)) return;
  const detail = `Nothing was changed, because this needs confirming: ${impact.map(({ summary }) => summary).join('; ')}.`;
  throw new BacklotError('conflict', confirmationRequired, detail, { extra: { impact } });
}
