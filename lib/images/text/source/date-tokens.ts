import type { fixedTokens } from './token-catalogue';

type DateText = (date: Date, language: string) => string;

function worded(options: Intl.DateTimeFormatOptions): DateText {
  return (date, language) => date.toLocaleString(language, options);
}

const twoDigits = (number: number) => String(number).padStart(2, '0');

/** The letters of PHP's `date()`, which Drupal's tokens use. Seconds would defeat every cache. */
const letters: Record<string, DateText> = {
  Y: (date) => String(date.getFullYear()),
  y: (date) => twoDigits(date.getFullYear() % 100),
  m: (date) => twoDigits(date.getMonth() + 1),
  n: (date) => String(date.getMonth() + 1),
  F: worded({ month: 'long' }),
  M: worded({ month: 'short' }),
  d: (date) => twoDigits(date.getDate()),
  j: (date) => String(date.getDate()),
  l: worded({ weekday: 'long' }),
  D: worded({ weekday: 'short' }),
  H: (date) => twoDigits(date.getHours()),
  G: (date) => String(date.getHours()),
  h: (date) => twoDigits(date.getHours() % 12 || 12),
  g: (date) => String(date.getHours() % 12 || 12),
  a: (date) => (date.getHours() < 12 ? 'am' : 'pm'),
  A: (date) => (date.getHours() < 12 ? 'AM' : 'PM'),
  i: (date) => twoDigits(date.getMinutes()),
  s: () => '00',
};

function custom(format: string): DateText {
  return (date, language) =>
    format.replace(
      /\\(.)|[a-z]/gi,
      (letter, escaped?: string) => escaped ?? letters[letter]?.(date, language) ?? letter,
    );
}

const named: Record<keyof typeof fixedTokens.date, DateText> = {
  year: custom('Y'),
  month: custom('F'),
  day: custom('j'),
  iso: custom('Y-m-d'),
  short: worded({ dateStyle: 'short' }),
  medium: worded({ dateStyle: 'medium' }),
  long: worded({ dateStyle: 'long' }),
  time: custom('H:i'),
};

/** The value of `[date:name]`, in the server's time zone. */
export function dateToken(name: string, date: Date, language: string): string | undefined {
  if (name.startsWith('custom:')) return custom(name.slice('custom:'.length))(date, language);
  return new Map(Object.entries(named)).get(name)?.(date, language);
}
