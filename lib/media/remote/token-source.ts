import { BacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';

export interface TokenRequest {
  /** The OAuth2 client's name. */
  client: string;
  /** The site of the file being read, whose own credentials then apply. */
  site?: string;
  /** A token that the source answered with 401. */
  rejected?: string;
}

/** Gives a valid access token of the client's default connection. */
export type TokenSource = (request: TokenRequest) => Promise<string>;

const holder = processWide('media.tokenSource', (): { source?: TokenSource } => ({}));

/** `lib/oauth` stands above this part, so it hands its tokens in. */
export function registerTokenSource(source: TokenSource): void {
  holder().source = source;
}

export async function bearerToken(request: TokenRequest): Promise<string> {
  const { source } = holder();
  if (source) return source(request);
  const detail = `The OAuth2 client "${request.client}" cannot be asked in this process.`;
  throw new BacklotError('unavailable', 'no_token_source', detail);
}
