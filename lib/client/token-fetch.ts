import type { Fetch, Token } from './types';

/** Asking Backlot again now and then lets a revocation or a new connection reach the app. */
const longestReuseMs = 60_000;
const expiryMarginMs = 10_000;

/** A `fetch` that adds a token, and after a 401 repeats the request once with a renewed one. */
export function tokenFetch(getToken: (rejected?: string) => Promise<Token>, send: Fetch): Fetch {
  let held: { accessToken: string; until: number } | undefined;

  async function accessToken(rejected?: string): Promise<string> {
    if (held && held.accessToken !== rejected && Date.now() < held.until) return held.accessToken;
    held = undefined;
    const { accessToken, expiresAt } = await getToken(rejected);
    const expiry = expiresAt ? Date.parse(expiresAt) - expiryMarginMs : Infinity;
    held = { accessToken, until: Math.min(expiry, Date.now() + longestReuseMs) };
    return accessToken;
  }

  function sendWith(request: Request, token: string): Promise<Response> {
    request.headers.set('authorization', `Bearer ${token}`);
    return send(request);
  }

  return async (input, init) => {
    const request = new Request(input, init);
    const token = await accessToken();
    // The copy keeps the body, even a stream's, for the second try.
    const response = await sendWith(request.clone(), token);
    if (response.status !== 401) return response;
    response.body?.cancel().catch(() => undefined);
    return sendWith(request, await accessToken(token));
  };
}
