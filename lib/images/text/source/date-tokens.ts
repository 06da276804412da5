import type { fixedTokens } from './token-catalogue';

type DateText = (date: Date, language: string) => string;

function worded(options: Intl.DateTimeFormatOptions): DateText {
  return (date, language) => date.toLocaleString(language, options);
}

const twoDigits = (number: number) => String(number).padStart(2, '0');

const dayMs = 24 * 60 * 60_000;
const isoWeekday = (date: Date) => date.getDay() || 7;

/** From 0. Counted in UTC, where no day is an hour short. */
function dayOfYear(date: Date): number {
  const year = date.getFullYear();
  return (Date.UTC(year, date.getMonth(), date.getDate()) - Date.UTC(year, 0, 1)) / dayMs;
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOf(date: Date): Date {
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + 4 - isoWeekday(date));
}

const ordinals = new Intl.PluralRules('en', { type: 'ordinal' });
const suffixes: Record<string, string> = { one: 'st', two: 'nd', few: 'rd' };

function zoneName(date: Date): string {
  const parts = new Intl.DateTimeFormat('en', { timeZoneName: 'short' }).formatToParts(date);
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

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
  S: (date) => suffixes[ordinals.select(date.getDate())] ?? 'th',
  z: (date) => String(dayOfYear(date)),
  W: (date) => twoDigits(Math.floor(dayOfYear(thursdayOf(date)) / 7) + 1),
  o: (date) => String(thursdayOf(date).getFullYear()),
  N: (date) => String(isoWeekday(date)),
  w: (date) => String(date.getDay()),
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
  T: zoneName,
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
