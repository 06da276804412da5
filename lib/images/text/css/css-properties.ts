import { badValue, quoted } from '@/lib/images/text/bad-value';
import { parseOffset } from '@/lib/images/text/offset';
import type { TextEffect, TextPainter } from '@/lib/images/text/text-effects/text-effect';
import { parseCssColor } from './css-color';
import {
  parseFontSize,
  parseKeyword,
  parseLength,
  parseLineHeight,
  parseOpacity,
  parsePixels,
  parsePositiveLength,
  parseShadows,
  parseTransform,
  splitValue,
} from './css-values';
import type { Position, TextStyle } from './text-style';

export interface CssProperty {
  /** Values that the editor offers. */
  examples: string[];
  /** Gives what the value sets, or throws. */
  read(value: string, effects: readonly TextEffect[]): Partial<TextStyle>;
}

function sets<Key extends keyof TextStyle>(
  key: Key,
  examples: string[],
  parse: (value: string, effects: readonly TextEffect[]) => TextStyle[Key],
): CssProperty {
  return { examples, read: (value, effects) => ({ [key]: parse(value, effects) }) };
}

function choice<Key extends keyof TextStyle>(
  key: Key,
  meanings: Record<string, TextStyle[Key]>,
): CssProperty {
  const words = Object.keys(meanings);
  return { examples: words, read: (value) => ({ [key]: meanings[parseKeyword(value, words)] }) };
}

function orAuto<Value>(parse: (value: string) => Value): (value: string) => Value | undefined {
  return (value) => (/^(auto|none|normal)$/i.test(value) ? undefined : parse(value));
}

function position(side: Position['side']): (value: string) => Position | undefined {
  return orAuto((value) => ({ side, offset: parseOffset(value.replace(/middle/gi, 'center')) }));
}

function readPadding(value: string): Partial<TextStyle> {
  const lengths = splitValue(value.replaceAll(',', ' '), ' ').map(parseLength);
  const [top, right = top, bottom = top, left = right] = lengths;
  if (lengths.length > 4) throw badValue('Give one to four lengths: top, right, bottom, left.');
  return { paddingTop: top, paddingRight: right, paddingBottom: bottom, paddingLeft: left };
}

function readCenter(value: string): Partial<TextStyle> {
  if (/^(center|middle)$/i.test(value)) return { horizontal: undefined, vertical: undefined };
  const [x, y, ...more] = splitValue(value, ' ');
  if (x === undefined || y === undefined || more.length > 0) {
    throw badValue(`${quoted(value)} is neither center nor a point, such as 30% bottom-40px.`);
  }
  return { horizontal: position('middle')(x), vertical: position('middle')(y) };
}

function parsePainters(value: string, effects: readonly TextEffect[]): TextPainter[] {
  if (value.toLowerCase() === 'none') return [];
  const calls = splitValue(value, ',').flatMap((part) => splitValue(part, ' '));
  if (calls.length > 4) throw badValue('At most 4 text effects can be given.');
  return calls.map((call) => {
    const [, name = '', inside = ''] = /^([\w-]+)(?:\((.*)\))?$/.exec(call) ?? [];
    const effect = effects.find((each) => each.name === name.toLowerCase());
    if (!effect) {
      const known = effects.map((each) => each.name).join(', ');
      throw badValue(`${quoted(call)} is not a text effect. There are: ${known}.`);
    }
    return effect.create(inside.trim() === '' ? [] : splitValue(inside, ','));
  });
}

const colors = ['white', '#333333', 'rgb(0 0 0 / 50%)'];
const opacities = ['0.5', '1'];
const sizes = ['200px', '80%', 'auto'];
const spaces = ['10px', '2%'];

export const cssProperties: ReadonlyMap<string, CssProperty> = new Map(
  Object.entries({
    'font-size': sets('fontSize', ['24px', '5%'], parseFontSize),
    'min-font-size': sets('minFontSize', ['12px'], parseFontSize),
    'line-height': sets('lineHeight', ['auto', '1.2', '20px'], orAuto(parseLineHeight)),
    'text-transform': choice('letterCase', {
      none: 'none',
      uppercase: 'upper',
      lowercase: 'lower',
      capitalize: 'capitalize',
      sentence: 'sentence',
    }),
    fill: sets('fill', colors, parseCssColor),
    color: sets('fill', colors, parseCssColor),
    'fill-opacity': sets('fillOpacity', opacities, parseOpacity),
    stroke: sets('stroke', [...colors, 'none'], parseCssColor),
    'stroke-width': sets('strokeWidth', ['2px'], (value) =>
      value.toLowerCase() === 'none' ? 0 : parsePixels(value, 0, 200),
    ),
    'stroke-opacity': sets('strokeOpacity', opacities, parseOpacity),
    'text-shadow': sets('shadows', ['#666666 3px 2px 3px', 'none'], parseShadows),
    'text-shadow-opacity': sets('shadowOpacity', opacities, parseOpacity),
    'text-effect': sets('painters', ['none'], parsePainters),
    'background-color': sets('background', [...colors, 'transparent'], parseCssColor),
    opacity: sets('opacity', opacities, parseOpacity),
    width: sets('width', sizes, orAuto(parsePositiveLength)),
    height: sets('height', sizes, orAuto(parsePositiveLength)),
    'max-width': sets('maxWidth', sizes, orAuto(parsePositiveLength)),
    'max-height': sets('maxHeight', sizes, orAuto(parsePositiveLength)),
    'box-sizing': choice('boxSizing', { 'content-box': 'content-box', 'border-box': 'border-box' }),
    'white-space': choice('wrap', { pre: false, normal: true }),
    'text-align': choice('textAlign', { left: 'left', center: 'center', right: 'right' }),
    'vertical-align': choice('verticalAlign', { top: 'top', middle: 'middle', bottom: 'bottom' }),
    'text-overflow': choice('ellipsis', { clip: false, ellipsis: true }),
    'text-fit': choice('shrink', { none: false, shrink: true }),
    transform: sets('rotation', ['rotate(30)', 'none'], parseTransform),
    padding: { examples: ['10px', '8px 16px'], read: readPadding },
    'padding-top': sets('paddingTop', spaces, parseLength),
    'padding-right': sets('paddingRight', spaces, parseLength),
    'padding-bottom': sets('paddingBottom', spaces, parseLength),
    'padding-left': sets('paddingLeft', spaces, parseLength),
    top: sets('vertical', [...spaces, 'bottom-80px'], position('start')),
    bottom: sets('vertical', [...spaces, 'center'], position('end')),
    left: sets('horizontal', [...spaces, 'center+10%'], position('start')),
    right: sets('horizontal', [...spaces, 'center'], position('end')),
    center: { examples: ['center', '30% 70%'], read: readCenter },
  }),
);
