import { invalid } from '@/lib/platform/errors';
import type { EffectSettings } from './effect-settings';

type Side = 'start' | 'center' | 'end';

const sides = new Map<string, Side>([
  ['', 'start'],
  ['left', 'start'],
  ['top', 'start'],
  ['center', 'center'],
  ['middle', 'center'],
  ['right', 'end'],
  ['bottom', 'end'],
]);

/** `right+50` moves inward, as our offsets do. A percentage places the layer's centre. */
function readPosition(
  settings: EffectSettings,
  path: string,
): { side: Side; offset?: number | string } {
  const text = settings.text(path) ?? '';
  const match = /^([a-z]*)([+-]?)(\d+(?:\.\d+)?)?(px|%)?$/.exec(
    text.toLowerCase().replace(/\s/g, ''),
  );
  const [, word = '', sign = '', digits = '0', unit] = match ?? [];
  const side = sides.get(word);
  if (!match || !side) throw invalid(path, `"${text.slice(0, 40)}" is not a position.`);
  const amount = Number(sign + digits);
  if (unit !== '%') return { side, offset: Math.trunc(amount) || undefined };
  const fromCentre = { start: amount - 50, center: amount, end: 50 - amount }[side];
  return {
    side: 'center',
    offset: fromCentre === 0 ? undefined : `${Number(fromCentre.toFixed(4))}%`,
  };
}

export function positionOf(
  settings: EffectSettings,
  prefix = '',
): { anchor: string; x?: number | string; y?: number | string } {
  const [across, down] = [
    readPosition(settings, `${prefix}xpos`),
    readPosition(settings, `${prefix}ypos`),
  ];
  const horizontal = { start: 'left', center: 'center', end: 'right' }[across.side];
  const vertical = { start: 'top', center: 'center', end: 'bottom' }[down.side];
  return { anchor: `${horizontal}-${vertical}`, x: across.offset, y: down.offset };
}

/** `RGB.HEX` as a CSS colour. Its alpha is GD's: 00 is opaque and 7F is clear. */
export function colorOf(settings: EffectSettings): string | undefined {
  settings.ignore('RGB');
  const digits = settings.text('RGB.HEX')?.replace(/^#/, '');
  if (!digits) return undefined;
  const hex = digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits;
  if (!/^[\da-f]{8}$/i.test(hex)) return `#${hex}`;
  const given = parseInt(hex.slice(6), 16);
  const clearness = given > 0x7f ? given >> 1 : given;
  const alpha = Math.round(255 * (1 - clearness / 0x7f));
  return `#${hex.slice(0, 6)}${alpha.toString(16).padStart(2, '0')}`;
}
