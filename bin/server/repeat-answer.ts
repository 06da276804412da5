import type { IncomingMessage, ServerResponse } from 'node:http';

/** Answers from memory and gives true, or gives false to let Next handle the request. */
export function repeatAnswer(_request: IncomingMessage, _response: ServerResponse): boolean {
  return false;
}
