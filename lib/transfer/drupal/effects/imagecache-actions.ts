import { clamp } from '@/lib/images/geometry';
import { invalid } from '@/lib/platform/errors';
import { formatOf } from './core';
import type { EffectMapping } from './effect-settings';
import { colorOf, positionOf } from './imagecache-values';
import {
  aspectSwitch,
  faded,
  hundredths,
  interlace,
  nothingToDo,
  noteStretchedMask,
} from './shared-mappings';

const cases = new Map([
  ['ucfirst', 'sentence'],
  ['ucwords', 'title'],
]);

const text: EffectMapping = (settings) => {
  const source = settings.text('text_source') ?? 'text';
  if (source === 'php') {
    throw invalid(
      '',
      'Its text comes from PHP, which is never run. A text effect can run JavaScript instead.',
    );
  }
  // The form saves every source's field, whichever was chosen.
  settings.ignore('php', 'text');
  const letterCase = settings.text('text_case');
  const offset = (path: string) => {
    const given = settings.text(path);
    return given && /^-?\d+$/.test(given) ? Number(given) : given;
  };
  return [
    {
      type: 'text',
      source,
      text: source === 'text' ? settings.words('text') : '',
      font: settings.file('fontfile'),
      size: settings.number('size'),
      color: colorOf(settings),
      opacity: settings.opacity('alpha'),
      x: offset('xpos'),
      y: offset('ypos'),
      halign: settings.text('halign'),
      valign: settings.text('valign'),
      case: cases.get(letterCase ?? '') ?? letterCase,
      angle: settings.number('angle'),
    },
  ];
};

const defineCanvas: EffectMapping = (settings) => {
  settings.ignore('exact', 'relative');
  const size = settings.size('exact.');
  const margin = (side: string) => [side, settings.length(`relative.${side}diff`)] as const;
  const shape =
    (size.width ?? size.height) === undefined
      ? Object.fromEntries(['top', 'right', 'bottom', 'left'].map(margin))
      : { ...size, ...positionOf(settings, 'exact.') };
  const canvas = { type: 'canvas', ...shape, color: colorOf(settings) };
  const hidesImage = settings.has('under') && !settings.flag('under');
  return hidesImage ? [{ type: 'opacity', opacity: 0 }, canvas] : [canvas];
};

const results = new Map([
  ['background', 'underlay'],
  ['minimum', 'overlap'],
  ['maximum', 'both'],
]);

const underlay: EffectMapping = (settings) => {
  const canvas = results.get(settings.text('dimensions') ?? '') ?? 'image';
  const position = positionOf(settings);
  const layer = { type: 'underlay', file: settings.file('path'), canvas };
  if (canvas === 'underlay') return [...faded(settings, 'alpha'), { ...layer, ...position }];
  // Drupal cuts the background to size around its centre. An offset would change our size.
  if ((position.x ?? position.y) !== undefined)
    settings.note('no longer moves the image on its background.');
  return [
    ...faded(settings, 'alpha'),
    { ...layer, anchor: canvas === 'both' ? position.anchor : undefined },
  ];
};

const roundedCorners: EffectMapping = (settings) => {
  settings.ignore('independent_corners_set', 'antialias');
  const radius = settings.length('radius') ?? 0;
  if (!settings.flag('independent_corners_set.independent_corners'))
    return [{ type: 'rounded_corners', radius }];
  const corner = (key: string) => settings.length(`independent_corners_set.radii.${key}`) ?? 0;
  const corners = {
    topLeft: corner('tl'),
    topRight: corner('tr'),
    bottomLeft: corner('bl'),
    bottomRight: corner('br'),
  };
  return [{ type: 'rounded_corners', radius, ...corners }];
};

const alpha: EffectMapping = (settings) => {
  const color = colorOf(settings);
  // The module's form calls this an opacity, but the module draws it as a transparency.
  const clearness = settings.number('opacity') ?? 0;
  if (settings.flag('flatten')) return [{ type: 'canvas', color: color?.slice(0, 7) ?? '#000000' }];
  if (color) throw invalid('', 'It turns brightness into transparency, which no effect does.');
  return [{ type: 'opacity', opacity: hundredths(100 * (1 - clearness)) }];
};

/** These are output levels: black becomes `low`, and white becomes `high`. */
const levels: EffectMapping = (settings) => {
  settings.ignore('all_colors', 'per_color');
  const isEach = settings.flag('independent_colors');
  const ranges = ['red', 'green', 'blue'].map((channel) => {
    const level = (end: string) =>
      settings.number(isEach ? `per_color.${end}_${channel}` : `all_colors.${end}`);
    const low = level('low') ?? 0;
    return { low, span: (level('high') ?? 1) - low };
  });
  const color = (part: 'low' | 'span') =>
    `rgb(${ranges.map((range) => Math.round(255 * range[part])).join(' ')})`;
  return [
    { type: 'tint', mode: 'multiply', color: color('span') },
    { type: 'tint', mode: 'add', color: color('low') },
  ];
};

function tint(mode: string): EffectMapping {
  return (settings) => {
    if (mode === 'colorize') settings.note('is now a tint, whose colours may differ.');
    return [{ type: 'tint', mode, color: colorOf(settings) }];
  };
}

/** The imagecache_actions module, for Drupal 7. */
export const imagecacheActions: Record<string, EffectMapping> = {
  image_effects_text: text,
  canvasactions_definecanvas: defineCanvas,
  canvasactions_canvas2file: underlay,
  canvasactions_roundedcorners: roundedCorners,
  canvasactions_aspect: aspectSwitch('landscape', 'portrait'),
  canvasactions_interlace: interlace,
  canvasactions_file2canvas(settings) {
    const scale = settings.number('scale');
    return [
      {
        type: 'overlay',
        file: settings.file('path'),
        ...positionOf(settings),
        width: scale ? `${scale}%` : undefined,
        opacity: settings.opacity('alpha'),
      },
    ];
  },
  canvasactions_source2canvas(settings) {
    settings.ignore('path');
    return [
      { type: 'overlay_source', ...positionOf(settings), opacity: settings.opacity('alpha') },
    ];
  },
  canvasactions_imagemask(settings) {
    noteStretchedMask(settings);
    return [{ type: 'mask', file: settings.file('path'), by: 'brightness' }];
  },
  canvasactions_resizepercent(settings) {
    const [width, height] = [settings.number('width'), settings.number('height')];
    return [{ type: 'resize', width: `${width || height}%`, height: `${height || width}%` }];
  },
  // Each of GD's passes adds half a square pixel to the variance.
  canvasactions_blur: (settings) => [
    {
      type: 'blur',
      sigma: hundredths(clamp(Math.sqrt((settings.number('intensity') ?? 1) / 2), 0.3, 100)),
    },
  ],

  coloractions_colorshift: tint('add'),
  imagecache_colormultiply: tint('multiply'),
  imagecache_coloroverlay: tint('colorize'),
  coloractions_brightness: (settings) => [
    { type: 'adjust', brightness: hundredths((settings.number('filter_arg1') ?? 0) / 2.55) },
  ],
  coloractions_inverse: () => [{ type: 'invert' }],
  coloractions_convert(settings) {
    const [format, quality] = [formatOf(settings.text('format')), settings.number('quality')];
    // For PNG the number is a compression level, and the picture is the same.
    return [
      {
        type: 'convert',
        format,
        quality: format === 'png' || format === 'gif' ? undefined : quality || undefined,
      },
    ];
  },
  imagecache_alpha: alpha,
  imagecache_adjustlevels: levels,
  imagecache_desaturatealpha: () => [{ type: 'desaturate' }],
  imagecache_autorotate: nothingToDo,
  imagecache_subroutine: (settings) => [
    { type: 'include', style: settings.otherStyle('subroutine_presetname') },
  ],
  imagecache_customactions() {
    throw invalid('', 'It is a PHP snippet, which is never run.');
  },
};
