import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { log } from '@/lib/platform/log';
import { observeRequest } from './observe-request';
import { repeatAnswer } from './repeat-answer';
import { describeRequest, protectResponse } from './request-headers';

type NextHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Stands in front of Next. It decides nothing about access; routes, pages and actions do. */
export function createListener(handle: NextHandler, dev: boolean): RequestListener {
  return (request, response) => {
    if (repeatAnswer(request, response)) return;
    describeRequest(request);
    observeRequest(request, response);
    protectResponse(request, response, dev);
    handle(request, response).catch((err: unknown) => {
      log().error({ err }, 'A request failed outside its handler');
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end();
    });
  };
}
