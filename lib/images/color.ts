import colorString from 'color-string';
import type { Rgba } from './operation';

export const transparent: Rgba = { r: 0, g: 0, b: 0, alpha: 0 };
export const white: Rgba = { r: 255, g: 255, b: 255, alpha: 1 };

/** A colour as it is stored: trimmed, in lower case, and with the `#` that people leave out. */
export function spellColor(text: string): string {
  const spelled = text.trim().toLowerCase();
  return /^([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(spelled) ? `#${spelled}` : spelled;
}

/** Reads hex (with CSS's alpha, where `ff` is opaque), `rgb()` and colour names. */
export function readColor(text: string): Rgba | undefined {
  const parts = text.length > 100 ? null : colorString.get.rgb(spellColor(text));
  const [r, g, b, alpha = 1] = parts ?? [];
  return r === undefined || g === undefined || b === undefined ? undefined : { r, g, b, alpha };
}
