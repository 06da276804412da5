import { textOf, type Fields } from './reply';

const yearSeconds = 365 * 86_400;
const centurySeconds = 100 * yearSeconds;
const earliestMoment = Date.UTC(2020, 0);

const expiryField = /^\.?(access_?)?(token_?)?(expir[a-z_]*|exp|valid_?until)$/i;
const lifetimeField = /expires(_?in)?$/i;

export function secondsOf(value: unknown): number | undefined {
  const seconds = Number(textOf(value));
  return Number.isNaN(seconds) ? undefined : Math.min(Math.max(seconds, 0), centurySeconds);
}

/** A date, or seconds or milliseconds since 1970, in milliseconds. */
function momentOf(text: string, now: number): number | undefined {
  const number = Number(text);
  if (Number.isNaN(number)) {
    if (!/\d{4}.*\d:\d/.test(text)) return undefined;
    const hasZone = /(Z|GMT|UTC|[+-]\d\d:?\d\d)$/i.test(text);
    return Date.parse(hasZone ? text : `${text}Z`) || undefined;
  }
  // A number that would be a moment long past is a lifetime, as is one that is centuries ahead.
  const isNear = (moment: number): boolean =>
    moment > Math.max(now - yearSeconds * 1000, earliestMoment) &&
    moment < now + centurySeconds * 1000;
  return [number * 1000, number].find(isNear);
}

/** The seconds that a value leaves from `now`, be it a lifetime or a moment. */
export function secondsLeft(value: unknown, now: number): number | undefined {
  const moment = momentOf(textOf(value) ?? '', now);
  return secondsOf(moment === undefined ? value : (moment - now) / 1000);
}

/** What a reply states of its access token's life, in `expires_in` or any field like it. */
export function statedLifetime(reply: Fields, now: number, canRenew: boolean): number | undefined {
  const others = Object.keys(reply).filter((name) => expiryField.test(name));
  for (const name of ['expires_in', ...others]) {
    const text = textOf(reply[name]) ?? '';
    // Servers say "no end" with 0 or -1. Where there is a refresh token, renewing is the safe reading.
    if (Number(text) <= 0 && !(canRenew && name === 'expires_in')) continue;
    // The unit of any other small number is unknown.
    if (!lifetimeField.test(name) && momentOf(text, now) === undefined) continue;
    const seconds = secondsLeft(text, now);
    if (seconds !== undefined) return seconds;
  }
  return undefined;
}
