import { closeSync, openSync, readSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { recallCached } from '@/lib/images/derivatives/cache';
import { derivativeCounters } from '@/lib/images/derivatives/counters';
import { findRepeatable, matchesTag, type Repeatable } from '@/lib/images/derivatives/repeatable';
import { settings } from '@/lib/platform/settings';

const largestDirectRead = 1024 * 1024;

/** Allocating and collecting a buffer for each answer would cost more than reading the file. */
const spareBuffers: Buffer[] = [];
const mostSpares = 64;

/**
 * Reads a derivative that memory has no room for. Blocking is right here: from the page cache it
 * takes microseconds, less than a trip through the thread pool, where renders may be ahead of it.
 */
function readFromDisk({ key, length }: Repeatable, into: Buffer): Buffer | undefined {
  if (length >= into.length) return undefined;
  let file: number | undefined;
  try {
    file = openSync(`${settings().dataDir}/${key}`, 'r');
    return readSync(file, into, 0, length + 1, 0) === length ? into.subarray(0, length) : undefined;
  } catch {
    // It was evicted, or it lives in a bucket. The route knows what to do.
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function sendFromDisk(answer: Repeatable, response: ServerResponse): boolean {
  const buffer = spareBuffers.pop() ?? Buffer.allocUnsafeSlow(largestDirectRead);
  const release = () => spareBuffers.length < mostSpares && spareBuffers.push(buffer);
  const body = readFromDisk(answer, buffer);
  // The callback comes once the system has taken every byte, so no answer can get another's.
  if (body) response.writeHead(200, answer.headers).end(body, release);
  else release();
  return body !== undefined;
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
  } else if (known?.length === answer.length) {
    // The lengths are compared because a derivative that was evicted and made again may differ.
    response.writeHead(200, answer.headers).end(known);
  } else if (!sendFromDisk(answer, response)) return false;
  derivativeCounters().repeats++;
  return true;
}
