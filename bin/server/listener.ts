import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { log, requestIds } from '@/lib/platform/log';
import { observeRequest } from './observe-request';
import { showOutagePage } from './outage-page';
import { refuseMisdirected } from './refusals';
import { repeatAnswer } from './repeat-answer';
import { describeRequest, protectResponse } from './request-headers';
import { keepRouteHeaders } from './route-headers';
import { findShortcut } from './shortcuts';

type NextHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Stands in front of Next. It decides nothing about access; routes, pages and actions do. */
export function createListener(handle: NextHandler, dev: boolean): RequestListener {
  return (request, response) => {
    if (repeatAnswer(request, response)) return;
    describeRequest(request);
    const id = observeRequest(request, response);
    protectResponse(request, response, dev);
    keepRouteHeaders(request, response);
    if (showOutagePage(request, response)) return;
    const shortcut = findShortcut(request);
    // In development, routes come and go without a restart.
    if (!shortcut && !dev && refuseMisdirected(request, response)) return;
    requestIds()
      .run(id, shortcut ?? handle, request, response)
      .catch((err: unknown) => {
        log().error({ err, requestId: id }, 'A request failed outside its handler');
        if (response.headersSent) response.destroy();
        else response.writeHead(500).end();
      });
  };
}
