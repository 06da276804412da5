import { BacklotError } from '@/lib/platform/errors';

/** As `invalid`, for a message that is also shown by itself, where the field's name would puzzle. */
export function unusable(path: string, message: string): BacklotError {
  return new BacklotError('invalid', 'invalid_input', message, { errors: [{ path, message }] });
}
