import { formatUri, parseUri, schemePattern, tryParseUri } from '@/lib/media/uri';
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

const configured = processWide('media.configuredWrappers', () => ({
  current: (): ReadonlyMap<string, StreamWrapper> => new Map(),
}));

/** Hands in the wrappers of remote sources, which come and go while Backlot runs. */
export function setConfiguredWrappers(current: () => ReadonlyMap<string, StreamWrapper>): void {
  configured().current = current;
}

export function isRegisteredScheme(scheme: string): boolean {
  return wrappers().has(scheme);
}

export function streamWrappers(): StreamWrapper[] {
  const sources = [...configured().current().values()];
  return [...wrappers().values(), ...sources.filter(({ scheme }) => !isRegisteredScheme(scheme))];
}

export function findWrapper(scheme: string): StreamWrapper | undefined {
  return wrappers().get(scheme) ?? configured().current().get(scheme);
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

export function isSourceUri(uri: string): boolean {
  const { scheme } = parseUri(uri);
  return !isRegisteredScheme(scheme) && configured().current().has(scheme);
}

/** A URI in its one spelling, or undefined for text that is no URI. */
export function canonicalUri(text: string): string | undefined {
  const parsed = tryParseUri(text);
  if (!parsed) return undefined;
  const target = findWrapper(parsed.scheme)?.normalize?.(parsed.target) ?? parsed.target;
  return formatUri({ ...parsed, target });
}
