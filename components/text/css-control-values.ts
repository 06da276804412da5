import { spellColor } from '@/lib/images/color';
import { fromBrowserHex, parseCssColor, toRgb } from '@/lib/images/text/css/css-color';
import { cssValue, editCss, isOverruled, isWholeValue } from '@/lib/images/text/css/edit-css';
import type { CssControl } from './css-control-list';

/** The shorthand, with what the properties of single sides make of it. */
function readPadding(css: string, sides: string[]): string {
  const whole = cssValue(css, 'padding') ?? '';
  const own = sides.map((side) =>
    isOverruled(css, side, ['padding']) ? undefined : cssValue(css, side),
  );
  if (own.every((value) => value === undefined)) return whole;
  const [top = '0', right = top, bottom = top, left = right] = whole.match(/[^\s,]+/g) ?? [];
  return [top, right, bottom, left].map((value, index) => own[index] ?? value).join(' ');
}

/** What a control shows for the CSS. */
export function readControl(css: string, control: CssControl): string {
  const { property, aliases = [], replaces = [], rivals, kind } = control;
  if (property === 'padding') return readPadding(css, replaces);
  if (rivals && isOverruled(css, property, [...rivals, ...replaces])) return '';
  const value = cssValue(css, property, ...aliases) ?? '';
  if (kind === 'angle') return /^rotate\((.*?)(deg)?\)$/i.exec(value)?.[1] ?? value;
  // The alpha of a hex colour means something else in the CSS than in a colour input.
  const hasAlpha = kind === 'color' && /^#[\da-f]{6}[0-7][\da-f]$/i.test(value);
  return hasAlpha ? toRgb(parseCssColor(value)) : value;
}

function toCssValue(typed: string, { kind }: CssControl): string {
  const [, digits, unit = ''] = /^(-?(?:\d+[.,]?\d*|[.,]\d+)) *(px|%|°|deg)?$/i.exec(typed) ?? [];
  if (digits !== undefined && kind !== 'color') {
    const number = digits.replace(',', '.');
    if (kind === 'angle') return `rotate(${number}${unit.replace('°', '')})`;
    return number + (unit || (kind === 'length' ? 'px' : ''));
  }
  if (kind !== 'color' || typed.includes('[')) return typed;
  const color = spellColor(typed);
  return /^#[\da-f]{8}$/.test(color) ? toRgb(fromBrowserHex(color)) : color;
}

/** The CSS after something was typed into a control. Half a value changes nothing yet. */
export function writeControl(css: string, control: CssControl, typed: string): string {
  const { property, aliases = [], replaces = [], rivals = [] } = control;
  const value = typed.trim() === '' ? undefined : toCssValue(typed.trim(), control);
  if (value !== undefined && !isWholeValue(value)) return css;
  // The padding's control shows its single sides too, so emptying it removes them.
  const keepsOthers = value === undefined && property !== 'padding';
  const gone = keepsOthers ? [...aliases] : [...aliases, ...replaces];
  // Removed and written anew, it comes last, and so counts.
  if (isOverruled(css, property, rivals)) gone.push(property);
  const removals = Object.fromEntries(gone.map((name) => [name, undefined]));
  return editCss(editCss(css, removals), { [property]: value });
}
