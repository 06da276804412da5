import { lookup } from 'mime-types';

/** The start of a file as text, in whichever encoding it was saved; undefined when it is binary. */
export function decodeText(head: Uint8Array): string | undefined {
  const [first, second] = head;
  let encoding = 'utf-8';
  if (first === 0xff && second === 0xfe) encoding = 'utf-16le';
  if (first === 0xfe && second === 0xff) encoding = 'utf-16be';
  const text = new TextDecoder(encoding).decode(head);
  // Bytes that are not UTF-8 may be Windows-1252, so only control codes tell of a binary file.
  // eslint-disable-next-line no-control-regex -- DOS ends a text with 1A, and logs hold escapes.
  return /(?![\t\n\v\f\r\x1a\x1b\x7f-\x9f])\p{Cc}/u.test(text) ? undefined : text;
}

const htmlStarts = ['html', 'head', 'body', 'script', 'iframe', 'meta', 'title', 'div', 'p', 'h1'];

/** Text has no signature, so where the content leaves a choice the name may settle it. */
export function textType(text: string, filename: string): string {
  const named = lookup(filename.includes('.') ? filename : '') || '';
  const root = rootElement(text);
  if (root?.split(':').at(-1) === 'svg') return 'image/svg+xml';
  if (/^\s*<!doctype\s+html/i.test(text) || root === 'html') return 'text/html';
  if (named !== 'text/plain' && isTextual(named)) return named;
  if (root && htmlStarts.includes(root)) return 'text/html';
  if (/^\s*<\?xml\s/.test(text)) return 'application/xml';
  if (named === 'text/plain') return named;
  if (isJson(text)) return 'application/json';
  if (/^sep=[,;][\r\n]/.test(text) || isTable(text, ',') || isTable(text, ';')) return 'text/csv';
  return isTable(text, '\t') ? 'text/tab-separated-values' : 'text/plain';
}

function isTextual(mimetype: string): boolean {
  return /^text\/|^application\/(?:.+\+)?(?:json|xml|yaml|toml|sql|x-subrip)$/.test(mimetype);
}

/** Steps over the XML declaration, comments and a DOCTYPE, whose inner subset may hold ">". */
function rootElement(text: string): string | undefined {
  const prolog = /\s*(?:<\?[^]*?\?>|<!--[^]*?-->|<!doctype[^[>]*(?:\[[^]*?\]\s*)?>)/iy;
  let end = 0;
  while (prolog.test(text)) end = prolog.lastIndex;
  return /^\s*<([\w:.-]+)[\s/>]/.exec(text.slice(end))?.[1]?.toLowerCase();
}

function isJson(text: string): boolean {
  if (!/^\s*[[{]/.test(text)) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    // Only the start of a long file is here, which cannot parse.
    return text.length > 16_000 && /^[\s[]*\{\s*"[^"]*"\s*:/.test(text);
  }
}

function isTable(text: string, separator: string): boolean {
  const lines = text.replace(/"[^"]*"/g, 'x').split(/\r\n?|\n/, 21);
  // The last line of a long file's start may be cut short.
  const rows = (lines.length > 3 ? lines.slice(0, -1) : lines).filter((line) => line.trim());
  const widths = rows.map((row) => row.split(separator).length);
  const width = widths.at(-1) ?? 1;
  // A report may have a title and a few notes above its header.
  const above = widths.findLastIndex((each) => each !== width) + 1;
  return width > 1 && rows.length - above > (above === 0 ? 1 : Math.max(above, 3));
}
