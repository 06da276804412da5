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

function retryAfter({ headers }: Response): number | undefined {
  return Number(headers.get('retry-after')) || undefined;
}

/** For an answer that did not come from Backlot's API, such as a proxy's error page. */
export function unexpectedAnswer(response: Response): BacklotApiError {
  const { status, url } = response;
  const detail = `${url} answered ${status}, but not as Backlot's API does.`;
  return new BacklotApiError(status, { code: 'unexpected_answer', detail }, retryAfter(response));
}

export async function errorOf(response: Response): Promise<BacklotApiError> {
  const problem = (await response.json().catch(() => null)) as Problem | null;
  if (typeof problem?.code !== 'string') return unexpectedAnswer(response);
  return new BacklotApiError(response.status, problem, retryAfter(response));
}
