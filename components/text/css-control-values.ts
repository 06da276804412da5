import { spellColor } from '@/lib/images/color';
import { fromBrowserHex, parseCssColor, toRgb } from '@/lib/images/text/css/css-color';
import { cssValue, editCss, isWholeValue } from '@/lib/images/text/css/edit-css';
import type { CssControl } from './css-control-list';

/** What a control shows for the CSS. */
export function readControl(css: string, { property, aliases = [], kind }: CssControl): string {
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
  const { property, aliases = [], replaces = [] } = control;
  const value = typed.trim() === '' ? undefined : toCssValue(typed.trim(), control);
  if (value !== undefined && !isWholeValue(value)) return css;
  const gone = value === undefined ? aliases : [...aliases, ...replaces];
  const removals = Object.fromEntries(gone.map((name) => [name, undefined]));
  return editCss(css, { ...removals, [property]: value });
}
