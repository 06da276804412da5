import { BacklotError } from '@/lib/platform/errors';

export interface Uri {
  scheme: string;
  /** Never empty, and never with a step that could leave a root. Not percent-encoded. */
  target: string;
}

export const schemePattern = /^[a-z0-9][a-z0-9_-]{0,63}$/;

/** In bytes, because PostgreSQL's index entries are limited in bytes. */
export const maxUriBytes = 1024;

/** Splits `scheme://target`, or throws `invalid_uri` with the reason. */
export function parseUri(text: string): Uri {
  const result = readUriText(text);
  if (typeof result !== 'string') return result;
  const shown = JSON.stringify(text.length > 120 ? `${text.slice(0, 120)}…` : text);
  const message = `${shown} is not a usable URI: ${result}`;
  throw new BacklotError('invalid', 'invalid_uri', message, { errors: [{ path: 'uri', message }] });
}

export function tryParseUri(text: string): Uri | undefined {
  const result = readUriText(text);
  return typeof result === 'string' ? undefined : result;
}

function readUriText(text: string): Uri | string {
  if (text.length > maxUriBytes || new TextEncoder().encode(text).length > maxUriBytes) {
    return `it is longer than ${maxUriBytes} bytes.`;
  }
  const trimmed = text.trim();
  const divider = trimmed.indexOf('://');
  const scheme = trimmed.slice(0, Math.max(divider, 0)).toLowerCase();
  if (!schemePattern.test(scheme)) return 'write it as scheme://target, like public://logo.png.';

  const path = trimmed.slice(divider + 3);
  if (/[\p{Cc}\p{Cs}\\]/u.test(path)) return 'it holds a backslash or a control character.';
  // Drupal sites are full of `public:///a.jpg` and `public://a//b.jpg`.
  const steps = path.split('/').filter((step) => step !== '');
  if (steps.some((step) => step.trim() === '.' || step.trim() === '..')) {
    return 'a "." or ".." step could leave its root.';
  }
  const target = steps.join('/');
  if (target === '' || path.endsWith('/')) return 'it names no file.';
  return { scheme, target };
}

export function formatUri({ scheme, target }: Uri): string {
  return `${scheme}://${target}`;
}

/** The scheme of a URI that is known to be valid. */
export function schemeOf(uri: string): string {
  return uri.slice(0, uri.indexOf('://'));
}

/** Percent-encodes each step, also the characters that break `srcset`, CSS `url()` and Markdown. */
export function encodeTarget(target: string): string {
  const escape = (sign: string) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return target
    .split('/')
    .map((step) => encodeURIComponent(step).replace(/[!'()*]/g, escape))
    .join('/');
}

/** `public://a b.jpg` as it stands in a URL: `public/a%20b.jpg`. */
export function uriToPath(uri: string): string {
  const { scheme, target } = parseUri(uri);
  return `${scheme}/${encodeTarget(target)}`;
}

/** The reverse of `uriToPath`. Give it the URL's own text, still encoded. */
export function pathToUri(path: string): string {
  const [scheme, ...steps] = path.split('/');
  let target: string;
  try {
    target = decodeURIComponent(steps.join('/'));
  } catch {
    throw new BacklotError('malformed', 'invalid_uri', 'The path has a broken percent-escape.');
  }
  return formatUri(parseUri(`${scheme}://${target}`));
}
