import { BacklotError, isBacklotError, messageOf, type ErrorKind } from '@/lib/platform/errors';

/** What is wrong with one effect of a style. */
export interface EffectProblem {
  /** In the style's own list. A problem in an included style belongs to the effect that includes it. */
  index: number;
  /** The field at fault, or empty. */
  field: string;
  message: string;
}

export interface EffectPlace {
  index: number;
  label: string;
  /** The included style that holds the effect. */
  within?: string;
}

/** These pass by themselves, so their status tells the caller to try again. */
const passing: ErrorKind[] = ['upstream', 'unavailable', 'throttled'];

export function effectFailure({ index, label, within }: EffectPlace, cause: unknown): BacklotError {
  const known = isBacklotError(cause) ? cause : undefined;
  if (known && problemOf(known)) return known;
  const [first] = known?.errors ?? [];
  const reason = first?.message ?? messageOf(cause);
  const problem: EffectProblem = within
    ? { index, field: '', message: `${label} in the style "${within}": ${reason}` }
    : { index, field: first?.path ?? '', message: reason };
  const detail = `Effect ${index + 1}${within ? '' : ` (${label})`} failed. ${problem.message}`;
  const kind = known && passing.includes(known.kind) ? known.kind : 'invalid';
  const keepsCode = known && (kind !== 'invalid' || known.code.startsWith('too_many_'));
  return new BacklotError(kind, keepsCode ? known.code : 'effect_failed', detail, {
    extra: { ...known?.extra, effect: problem },
    retryAfterSeconds: known?.retryAfterSeconds,
    cause,
  });
}

export function problemOf(error: unknown): EffectProblem | undefined {
  return isBacklotError(error) ? (error.extra?.effect as EffectProblem | undefined) : undefined;
}
