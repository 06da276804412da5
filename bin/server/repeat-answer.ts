import { closeSync, openSync, readSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import path from 'node:path';
import { recallCached } from '@/lib/images/derivatives/cache';
import { derivativeCounters } from '@/lib/images/derivatives/counters';
import { findRepeatable, matchesTag, type Repeatable } from '@/lib/images/derivatives/repeatable';
import { settings } from '@/lib/platform/settings';

const largestDirectRead = 1024 * 1024;

/**
 * Reads a derivative that memory has no room for. Blocking is right here: from the page cache it
 * takes microseconds, less than a trip through the thread pool, where renders may be ahead of it.
 */
function readFromDisk({ key, length }: Repeatable): Buffer | undefined {
  if (length > largestDirectRead) return undefined;
  let file: number | undefined;
  try {
    file = openSync(path.join(settings().dataDir, key), 'r');
    const bytes = Buffer.allocUnsafe(length + 1);
    return readSync(file, bytes, 0, length + 1, 0) === length
      ? bytes.subarray(0, length)
      : undefined;
  } catch {
    // It was evicted, or it lives in a bucket. The route knows what to do.
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Gives again a public image that the route gave, or gives false to let Next handle the request. */
export function repeatAnswer(request: IncomingMessage, response: ServerResponse): boolean {
  const { method, url = '', headers } = request;
  if ((method !== 'GET' && method !== 'HEAD') || !url.includes('?itok=')) return false;
  const answer = findRepeatable(url, headers.accept);
  if (!answer) return false;

  const known = recallCached(answer.key);
  if (matchesTag(headers['if-none-match'], answer.headers.etag)) {
    const { 'content-length': _length, ...rest } = answer.headers;
    response.writeHead(304, rest).end();
  } else {
    // A derivative that was evicted and made again may differ in its bytes.
    const body = known?.length === answer.length ? known : readFromDisk(answer);
    if (!body) return false;
    response.writeHead(200, answer.headers).end(body);
  }
  derivativeCounters().repeats++;
  return true;
}
