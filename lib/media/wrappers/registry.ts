import { formatUri, parseUri, schemePattern } from '@/lib/media/uri';
import { BacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import { folderSchemes, folderWrapper } from './folders';
import type { StreamWrapper } from './stream-wrapper';

const wrappers = processWide(
  'media.wrappers',
  () =>
    new Map<string, StreamWrapper>(folderSchemes.map((scheme) => [scheme, folderWrapper(scheme)])),
);

export function registerStreamWrapper(wrapper: StreamWrapper): void {
  if (!schemePattern.test(wrapper.scheme)) {
    const detail = `"${wrapper.scheme}" cannot be a scheme. Use lower-case letters, digits, "_" and "-".`;
    throw new BacklotError('invalid', 'invalid_scheme', detail);
  }
  if (wrappers().has(wrapper.scheme)) {
    const detail = `Two stream wrappers claim ${wrapper.scheme}://.`;
    throw new BacklotError('conflict', 'scheme_taken', detail);
  }
  wrappers().set(wrapper.scheme, wrapper);
}

export function streamWrappers(): StreamWrapper[] {
  return [...wrappers().values()];
}

export function findWrapper(scheme: string): StreamWrapper | undefined {
  return wrappers().get(scheme);
}

/** A URI in its one spelling, with the wrapper that serves it. */
export function resolveUri(text: string): { uri: string; target: string; wrapper: StreamWrapper } {
  const { scheme, target: given } = parseUri(text);
  const wrapper = findWrapper(scheme);
  if (!wrapper) {
    const known = streamWrappers().map((each) => each.scheme);
    const detail = `Nothing serves ${scheme}://. The schemes are ${known.sort().join(', ')}.`;
    throw new BacklotError('not_found', 'unknown_scheme', detail);
  }
  const target = wrapper.normalize?.(given) ?? given;
  return { uri: formatUri({ scheme, target }), target, wrapper };
}

/** Whether a file and its derivatives need `media.private` or a signed, expiring URL. */
export function isPrivateUri(uri: string): boolean {
  return findWrapper(parseUri(uri).scheme)?.private ?? false;
}
