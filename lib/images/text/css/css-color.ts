import namedColors from 'color-name';
import type { Rgba } from '@/lib/images/operation';
import { badValue, quoted } from '@/lib/images/text/bad-value';

const names = new Map(Object.entries(namedColors));

/** Reads a colour of `styled_text`, where the alpha of eight hex digits runs from 00 (opaque) to 7F. */
export function parseCssColor(text: string): Rgba {
  const value = text.trim().toLowerCase();
  if (value === 'transparent' || value === 'none') return { r: 0, g: 0, b: 0, alpha: 0 };
  const named = names.get(value);
  if (named) return { r: named[0], g: named[1], b: named[2], alpha: 1 };

  const hex = /^#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/.exec(value)?.[1];
  if (hex) return fromHex(hex);
  const channels = /^rgba?\(([^()]*)\)$/.exec(value)?.[1];
  const color = channels === undefined ? undefined : fromChannels(channels);
  if (color) return color;
  throw badValue(
    `${quoted(text)} is not a colour. Use #RGB, #RRGGBB, a name such as white, or rgb(0 0 0 / 50%) with channels from 0 to 255.`,
  );
}

function fromHex(digits: string): Rgba {
  const hex = digits.length === 3 ? digits.replace(/./g, '$&$&') : digits;
  const [r = 0, g = 0, b = 0, clearness = 0] = (hex.match(/../g) ?? []).map((pair) =>
    parseInt(pair, 16),
  );
  if (clearness <= 0x7f) return { r, g, b, alpha: 1 - clearness / 0x7f };
  throw badValue(
    `In #${hex.toUpperCase()} the alpha is above 7F. Here, unlike in a browser, 00 is opaque and 7F is clear. For the browser's meaning write ${toRgb({ r, g, b, alpha: clearness / 255 })}.`,
  );
}

function fromChannels(text: string): Rgba | undefined {
  const parts = text.trim().split(/\s*[,/]\s*|\s+/);
  const [r, g, b] = parts.slice(0, 3).map((part) => readChannel(part, 255));
  const alpha = readChannel(parts[3] ?? '1', 1);
  if (r === undefined || g === undefined || b === undefined) return undefined;
  if (alpha === undefined || parts.length > 4) return undefined;
  return { r: Math.round(r), g: Math.round(g), b: Math.round(b), alpha };
}

/** A number from 0 to `full`, or a percentage of it. */
export function readChannel(text: string, full: number): number | undefined {
  const match = /^(\d+\.?\d*|\.\d+)(%?)$/.exec(text);
  if (!match) return undefined;
  const value = match[2] ? (Number(match[1]) / 100) * full : Number(match[1]);
  return value <= full ? value : undefined;
}

/** The spelling that means the same here, in a browser and on a canvas. */
export function toRgb({ r, g, b, alpha }: Rgba): string {
  return `rgb(${r} ${g} ${b} / ${Number(alpha.toFixed(3))})`;
}

/** Reads `#rrggbb` or `#rrggbbaa` as every other field of Backlot does, where `ff` is opaque. */
export function fromBrowserHex(hex: string): Rgba {
  const alpha = hex.length === 9 ? parseInt(hex.slice(7), 16) / 255 : 1;
  return { ...parseCssColor(hex.slice(0, 7)), alpha };
}

export function faded(color: Rgba, opacity: number): Rgba {
  return { ...color, alpha: color.alpha * opacity };
}
