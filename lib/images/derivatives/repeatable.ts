import { LRUCache } from 'lru-cache';
import { acceptedFormats } from '@/lib/images/output-format';
import { currentRevision } from '@/lib/platform/changes';
import { processWide } from '@/lib/platform/process-wide';

/** A public answer that the route gave, and that the listener may give again. */
export interface Repeatable {
  headers: Readonly<Record<string, string>>;
  /** Of the body, in the derivative cache. */
  key: string;
  length: number;
  /** The configuration and files that it was made from. Any change ends it. */
  revision: number;
  validUntil: number;
}

// An entry takes about a kilobyte; bodies are kept elsewhere.
const answers = processWide(
  'images.repeatable',
  () => new LRUCache<string, Repeatable>({ max: 50_000 }),
);

const negotiated = (url: string, accept: string | null | undefined) =>
  `${acceptedFormats(accept).join()} ${url}`;

/** Only give it URLs that Backlot itself hands out, or made-up ones could crowd out the rest. */
export function allowRepeating(url: string, accept: string | null, answer: Repeatable): void {
  answers().set(answer.headers.vary ? negotiated(url, accept) : url, answer);
}

export function findRepeatable(url: string, accept: string | undefined): Repeatable | undefined {
  const isCurrent = (answer?: Repeatable) =>
    answer?.revision === currentRevision() && answer.validUntil > Date.now();
  const fixed = answers().get(url);
  if (isCurrent(fixed)) return fixed;
  const chosen = answers().get(negotiated(url, accept));
  return isCurrent(chosen) ? chosen : undefined;
}

/** Whether an `If-None-Match` header names the tag. A compressing proxy may have weakened it. */
export function matchesTag(header: string | null | undefined, etag: string | undefined): boolean {
  return !!header && !!etag && (header.trim() === '*' || header.includes(etag));
}
