import { isUtf8 } from 'node:buffer';
import { UnreadableFile } from './unreadable-file';

/** These files start with ASCII, so without a byte-order mark the zeros tell the encoding. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0 && b === 0) || (c === 0 && d === 0 && (b === 0 || b === 0xfe))) return 'utf-32';
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf-16be';
  return 'utf-8';
}

function firstBadLine(bytes: Uint8Array): number {
  const lines = Buffer.from(bytes)
    .toString('latin1')
    .split(/\r\n?|\n/);
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1;
}

/** Reads UTF-8 or UTF-16 with any line ends. A legacy code page is refused, since it can only be guessed. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== 'utf-8' || bytes.includes(0)) {
      throw new UnreadableFile(
        'This is not text in UTF-8 or UTF-16. Archives must be unpacked first.',
      );
    }
    const message =
      'This line is not UTF-8; it may be in a Windows code page. Save the file as UTF-8.';
    throw new UnreadableFile(message, firstBadLine(bytes));
  }
  // Joining files leaves their byte-order marks at the start of lines; DOS tools end with Ctrl-Z.
  return (text.endsWith('\u001a') ? text.slice(0, -1) : text)
    .replace(/\r\r?\n|\r/g, '\n')
    .replace(/^\ufeff+/gm, '');
}
