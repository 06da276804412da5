/** What went wrong, broadly. `lib/http/problem.ts` gives each its HTTP status. */
export type ErrorKind =
  | 'malformed'
  | 'unauthenticated'
  | 'forbidden'
  | 'not_found'
  | 'wrong_method'
  | 'conflict'
  | 'gone'
  | 'stale'
  | 'too_large'
  | 'unsupported'
  | 'invalid'
  | 'throttled'
  | 'internal'
  | 'upstream'
  | 'unavailable';

export interface FieldError {
  /** Dotted, as in `effects.2.width`; empty for the input as a whole. */
  path: string;
  message: string;
}

export interface ErrorOptions {
  errors?: FieldError[];
  /** Further members of the problem document, such as `authorizeUrl`. */
  extra?: Record<string, unknown>;
  retryAfterSeconds?: number;
  cause?: unknown;
}

/** A failure whose message is written for the person who caused it, and is safe to show them. */
export class BacklotError extends Error {
  override readonly name = 'BacklotError';
  readonly errors?: FieldError[];
  readonly extra?: Record<string, unknown>;
  readonly retryAfterSeconds?: number;

  constructor(
    readonly kind: ErrorKind,
    /** Stable: outside programs branch on it. */
    readonly code: string,
    detail: string,
    options: ErrorOptions = {},
  ) {
    super(detail, { cause: options.cause });
    this.errors = options.errors;
    this.extra = options.extra;
    this.retryAfterSeconds = options.retryAfterSeconds;
  }
}

/** Next loads this module more than once, so `instanceof` would miss errors from another copy. */
export function isBacklotError(error: unknown, code?: string): error is BacklotError {
  if (!(error instanceof Error) || error.name !== 'BacklotError') return false;
  return code === undefined || codeOf(error) === code;
}

/** The `code` of a Node, Prisma or Backlot error. */
export function codeOf(error: unknown): string | undefined {
  const hasCode = typeof error === 'object' && error !== null && 'code' in error;
  return hasCode && typeof error.code === 'string' ? error.code : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function invalidFields(errors: FieldError[]): BacklotError {
  const shown = errors.slice(0, 3).map(({ path, message }) => (path ? `${path}: ` : '') + message);
  if (errors.length > shown.length) shown.push(`And ${errors.length - shown.length} more.`);
  return new BacklotError('invalid', 'invalid_input', shown.join(' '), { errors });
}

export function invalid(path: string, message: string): BacklotError {
  return invalidFields([{ path, message }]);
}

export function notFound(noun: string, name: string): BacklotError {
  return new BacklotError('not_found', 'not_found', `There is no ${noun} "${name}".`);
}

export function forbidden(detail: string): BacklotError {
  return new BacklotError('forbidden', 'forbidden', detail);
}
