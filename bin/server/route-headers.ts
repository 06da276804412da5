import type { IncomingMessage, ServerResponse } from 'node:http';

/**
 * Undoes two things that Next does to a route's answer. It drops `Content-Length`, so routes send
 * the length as `x-content-length`; without one, even a tiny answer is compressed and takes three
 * writes. And it adds its router's headers to `Vary`, which keeps some CDNs from caching.
 */
export function keepRouteHeaders(request: IncomingMessage, response: ServerResponse): void {
  if (!/^\/(api|ofrep|styles|files|sites)\//.test(request.url ?? '')) return;
  const setHeader = response.setHeader.bind(response);
  response.setHeader = (name, value) => {
    if (name === 'x-content-length') {
      // The headers then leave with the body.
      response.flushHeaders = () => undefined;
      return setHeader('content-length', String(value));
    }
    if (name.toLowerCase() !== 'vary') return setHeader(name, value);
    const varying = String(value).split(/\s*,\s*/);
    const own = varying.filter((header) => !/^(rsc$|next-)/i.test(header));
    return own.length > 0 ? setHeader(name, own.join(', ')) : response;
  };
}
