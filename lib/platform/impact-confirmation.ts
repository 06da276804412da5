import type { Impact } from './impact';

// The browser and the server both use this file.

/** A server action cannot carry a header, so what the person agreed to travels as this cookie. */
export const confirmationCookie = 'backlot.confirmed';

/** The same for an upload from the interface. */
export const confirmationHeader = 'x-backlot-confirmed';

/** In the answer to such an upload: its `ChangeReport`, as JSON that is percent-encoded. */
export const reportHeader = 'x-backlot-report';

export const confirmationRequired = 'confirmation_required';

const harmIn = (impact: readonly Impact[]): Impact[] =>
  impact.filter(({ effect }) => effect !== 'alters');

/** Whether anything is removed, broken, suspended or granted. */
export function needsConfirmation(impact: readonly Impact[]): boolean {
  return harmIn(impact).length > 0;
}

/** Stands for one impact, so that agreeing to it is not agreeing to a larger one. It is no secret. */
export function confirmationOf(impact: readonly Impact[]): string {
  let hash = 0x811c9dc5;
  for (const character of JSON.stringify(harmIn(impact))) {
    hash = Math.imul(hash ^ (character.codePointAt(0) ?? 0), 0x01000193);
  }
  return (hash >>> 0).toString(36);
}
