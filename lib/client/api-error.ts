/** RFC 9457, as Backlot writes it. */
export interface Problem {
  code: string;
  detail: string;
  errors?: { path: string; message: string }[];
  /** With the code `authorization_required`: where to send the person. */
  authorizeUrl?: string;
  userCode?: string;
  verificationUri?: string;
  [member: string]: unknown;
}

/** An answer from Backlot that is not a success. */
export class BacklotApiError extends Error {
  override readonly name = 'BacklotApiError';
  /** Stable, so branch on this. */
  readonly code: string;

  constructor(
    readonly status: number,
    readonly problem: Problem,
    readonly retryAfterSeconds?: number,
  ) {
    super(problem.detail);
    this.code = problem.code;
  }
}

export async function errorOf(response: Response): Promise<BacklotApiError> {
  const { status, headers } = response;
  // A proxy in between answers with a page of its own.
  const body = (await response.json().catch(() => null)) as Problem | null;
  const problem =
    typeof body?.code === 'string'
      ? body
      : { code: 'unexpected_answer', detail: `${response.url} answered ${status}.` };
  return new BacklotApiError(status, problem, Number(headers.get('retry-after')) || undefined);
}
