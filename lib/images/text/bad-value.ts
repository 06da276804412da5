import { BacklotError } from '@/lib/platform/errors';

/** What the parsers throw. Their callers add the field or the line. */
export function badValue(message: string): BacklotError {
  return new BacklotError('invalid', 'invalid_value', message);
}

/** A piece of the user's text for a message, cut so that a pasted novel is not echoed. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}
