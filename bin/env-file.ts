import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { declaredSettings } from '@/lib/platform/environment';
import { BacklotError } from '@/lib/platform/errors';

type Variables = Record<string, string | undefined>;

/** The message never repeats a value, which may be a secret. */
function unreadable(line: number, problem: string): BacklotError {
  return new BacklotError('invalid', 'bad_setting', `Line ${line} of .env: ${problem}`);
}

/** PowerShell's `>` writes UTF-16, which shows in a byte-order mark or in a zero byte. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/**
 * In `NAME=a#b`, some programs take `#b` for a comment and others for a part of the value. Only a
 * setting that cannot hold the `#`, such as a number, leaves no doubt.
 */
function isSurelyComment(name: string, before: string, whole: string): boolean {
  const schema = declaredSettings().get(name);
  return !!schema && schema.safeParse(before).success && !schema.safeParse(whole).success;
}

interface Assignment {
  name: string;
  /** What follows the `=`. */
  text: string;
  line: number;
}

function unquotedValue({ name, text, line }: Assignment): string {
  const whole = text.replace(/\s#.*/s, '').trim();
  if (/^[“”„‘’].*[“”‘’]$/.test(whole)) {
    throw unreadable(line, `${name} has curly quotes. Use straight ones, as in ${name}='…'.`);
  }
  if (!whole.includes('#')) return whole;
  const before = whole.slice(0, whole.indexOf('#'));
  if (isSurelyComment(name, before, whole)) return before;
  throw unreadable(
    line,
    `The value of ${name} has a #. Quote the value to keep all of it, as in ${name}='…', or put a space before the # to start a comment. If Backlot has run with this line before, it used only the part before the #.`,
  );
}

/** The lines of a value in quotes. It may go on into the `following` lines of the file. */
function quotedLines({ name, text, line }: Assignment, following: string[]): string[] {
  const opened = text.trimStart();
  const quote = opened.charAt(0);
  const lines: string[] = [];
  for (const part of [opened.slice(1), ...following]) {
    const assigned = /^\s*(?:export\s+)?(\w+)\s*=/.exec(part)?.[1] ?? '';
    // A forgotten quote must not turn the settings below it into a part of the value.
    if (lines.length > 0 && declaredSettings().has(assigned)) break;
    const end = part.indexOf(quote);
    if (end < 0) lines.push(part);
    else if (/^\s*($|#|;|\/\/)/.test(part.slice(end + 1))) return [...lines, part.slice(0, end)];
    else if (lines.length > 0) break;
    else {
      const problem = `${name} has text after its closing quote. To keep a ${quote} in the value, put another kind of quote around it.`;
      throw unreadable(line, problem);
    }
  }
  throw unreadable(line, `The quote that opens the value of ${name} is not closed.`);
}

/**
 * Gives the variables of a `.env` file that are not in `alreadySet`. Node's `parseEnv` and dotenv
 * both pass over what they cannot read, and so lose settings without a word.
 */
export function parseEnvFile(bytes: Buffer, alreadySet: Variables = {}): Variables {
  const encoding = encodingOf(bytes);
  const isDamaged = encoding === 'utf-8' && !isUtf8(bytes);
  // Ctrl-Z marks the end of a file that `copy` has joined on Windows.
  const content = new TextDecoder(encoding).decode(bytes).replaceAll('\x1a', '');
  const lines = content.split(/\r*\n|\r/);
  const variables = new Map<string, string>();
  for (let index = 0; index < lines.length; index++) {
    const [line, source = ''] = [index + 1, lines[index]];
    if (/^\s*(#|$)/.test(source)) continue;
    const [, name, text = ''] = /^\s*(?:export\s+)?([\w.:-]+)\s*=([^\0]*)$/.exec(source) ?? [];
    if (!name) throw unreadable(line, 'Write a setting as NAME=value, or a comment after a #.');

    let value: string;
    if (/^\s*["'`]/.test(text)) {
      const quoted = quotedLines({ name, text, line }, lines.slice(line));
      index += quoted.length - 1;
      value = quoted.join('\n');
      if (/^\s*"/.test(text)) value = value.replaceAll('\\n', '\n');
    } else {
      value = alreadySet[name] ?? unquotedValue({ name, text, line });
    }
    if (alreadySet[name] !== undefined) continue;
    if (isDamaged && value.includes('\uFFFD')) {
      throw unreadable(line, `The value of ${name} is not UTF-8. Save the file as UTF-8.`);
    }
    variables.set(name, value);
  }
  return Object.fromEntries(variables);
}

/** Reads `.env` from the working folder. Variables that are already set win. */
export function loadEnvFile(): void {
  // Python's virtual environments are often folders of this name.
  if (fs.statSync('.env', { throwIfNoEntry: false })?.isDirectory() ?? true) return;
  Object.assign(process.env, parseEnvFile(fs.readFileSync('.env'), process.env));
}
