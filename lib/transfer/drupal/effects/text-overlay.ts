import { decodeHTML } from 'entities';
import { readColor } from '@/lib/images/color';
import { toRgb } from '@/lib/images/text/css/css-color';
import { findTokens } from '@/lib/images/text/source/token-syntax';
import { invalid } from '@/lib/platform/errors';
import type { EffectMapping, EffectSettings } from './effect-settings';
import { hundredths } from './shared-mappings';

type Declarations = Record<string, string | false | undefined>;

/** GD takes font sizes in points, at 96 dpi. */
const pixelsPerPoint = 96 / 72;

const cases = new Map([
  ['upper', 'uppercase'],
  ['lower', 'lowercase'],
  ['ucwords', 'capitalize'],
  ['ucfirst', 'sentence'],
]);

/** As `rgb()`, because in `css` eight hex digits mean something else. */
function colorAt(settings: EffectSettings, path: string): string | undefined {
  const text = settings.text(path);
  const color = text && readColor(text);
  if (text && !color) throw invalid(path, `"${text.slice(0, 40)}" is not a colour.`);
  return color ? toRgb(color) : undefined;
}

function wordsOf(settings: EffectSettings): string {
  let text = settings.words('text_string');
  if (settings.flag('text.strip_tags')) text = text.replace(/<[a-z/!][^<>]*>/gi, '');
  if (settings.flag('text.decode_entities')) text = decodeHTML(text);
  const limit = settings.number('text.maximum_chars');
  const ending = settings.words('text.excess_chars_text');
  if (limit && findTokens(text).length > 0) {
    settings.note(`no longer cuts its text at ${limit} characters.`);
  } else if (limit && [...text].length > limit) {
    text = [...text].slice(0, limit).join('') + ending;
  }
  return text.replaceAll('\\n', '\\\\n');
}

function strokeOf(settings: EffectSettings): Declarations {
  const pixels = (name: string) => settings.number(`font.${name}`) ?? 0;
  const color = colorAt(settings, 'font.stroke_color') ?? 'black';
  const outlines = ['top', 'right', 'bottom', 'left'].map((side) => pixels(`outline_${side}`));
  const [x, y] = [pixels('shadow_x_offset'), pixels('shadow_y_offset')];
  const isSpread = pixels('shadow_width') + pixels('shadow_height') > 0;
  if (settings.text('font.stroke_mode') === 'shadow') {
    if (isSpread) settings.note('no longer stretches its shadow.');
    return { 'text-shadow': (x !== 0 || y !== 0 || isSpread) && `${color} ${x}px ${y}px` };
  }
  const width = Math.max(...outlines);
  if (Math.min(...outlines) < width) settings.note('now has its widest outline on all sides.');
  return width > 0 ? { stroke: color, 'stroke-width': `${width}px` } : {};
}

/** One axis: where the box goes, and the padding before and after the text. */
function placeAlong(settings: EffectSettings, axis: 'x' | 'y', isBare: boolean) {
  const [start, end] = axis === 'x' ? ['left', 'right'] : ['top', 'bottom'];
  const side = settings.text(`layout.${axis}_pos`) ?? 'center';
  const offset = settings.number(`layout.${axis}_offset`) ?? 0;
  let before = settings.number(`layout.padding_${start}`) ?? 0;
  let after = settings.number(`layout.padding_${end}`) ?? 0;
  if (side === start || side === end) {
    const inward = side === start ? offset : 0 - offset;
    // As padding, the offset also counts when the text is shrunk to fit the image.
    const padded = isBare ? Math.max(inward, 0) : 0;
    if (side === start) before += padded;
    else after += padded;
    return { position: { [side]: `${inward - padded}px` }, before, after };
  }
  // CSS places a box by its edges. Padding one side moves its centre by half as much.
  if (isBare) {
    before += Math.max(2 * offset, 0);
    after += Math.max(-2 * offset, 0);
  } else if (offset !== 0) {
    settings.note(`is now centred, without its ${axis}_offset of ${offset}.`);
  }
  return { position: {}, before, after };
}

function boxOf(settings: EffectSettings): Declarations {
  const background = colorAt(settings, 'layout.background_color');
  const overflow = settings.text('layout.overflow_action');
  settings.ignore('layout.extended_color');
  if (overflow === 'extend')
    settings.note('no longer enlarges the image for text that overflows it.');
  const [across, down] = [
    placeAlong(settings, 'x', !background),
    placeAlong(settings, 'y', !background),
  ];
  const padding = [down.before, across.after, down.after, across.before];

  // Drupal's maximum includes the padding that was typed, but not what was added to it above.
  const typed = (side: string) => settings.number(`layout.padding_${side}`) ?? 0;
  const maximum = settings.number('text.maximum_width');
  const width = maximum && maximum + across.before + across.after - typed('left') - typed('right');
  const isFixed = settings.flag('text.fixed_width');
  const align = settings.text('text.align') ?? 'left';
  const shrinks = overflow === 'scaletext';
  // Lines align only in a box that has some limit.
  const limit = shrinks ? '100%' : align !== 'left' && '1000%';
  return {
    ...across.position,
    ...down.position,
    padding: padding.some(Boolean) && padding.map((side) => `${side}px`).join(' '),
    'background-color': background,
    'box-sizing': Boolean(width || shrinks) && 'border-box',
    width: Boolean(width) && isFixed && `${width}px`,
    'max-width': width && !isFixed ? `${width}px` : limit,
    'max-height': shrinks && '100%',
    'text-fit': shrinks && 'shrink',
    'white-space': Boolean(width) && 'normal',
    'text-align': align !== 'left' && align,
  };
}

export const textOverlay: EffectMapping = (settings) => {
  settings.ignore('font.name');
  const size = (settings.number('font.size') ?? 16) * pixelsPerPoint;
  const spacing = settings.number('text.line_spacing');
  const angle = settings.number('font.angle');
  const declarations: Declarations = {
    'font-size': `${hundredths(size)}px`,
    'line-height': spacing ? `${Math.max(1, Math.round(size * 1.2 + spacing))}px` : undefined,
    'text-transform': cases.get(settings.text('text.case_format') ?? ''),
    fill: colorAt(settings, 'font.color') ?? 'black',
    ...strokeOf(settings),
    ...boxOf(settings),
    transform: Boolean(angle) && `rotate(${angle})`,
  };
  const css = Object.entries(declarations).flatMap(([name, value]) =>
    value ? [`${name}: ${value};`] : [],
  );
  return [
    {
      type: 'styled_text',
      text: wordsOf(settings),
      font: settings.file('font.uri'),
      css: css.join('\n'),
    },
  ];
};
