import { clamp } from '@/lib/images/geometry';
import { sized } from './core';
import type { EffectMapping, EffectSettings } from './effect-settings';
import {
  aspectSwitch,
  faded,
  hundredths,
  interlace,
  nothingToDo,
  noteStretchedMask,
} from './shared-mappings';
import { textOverlay } from './text-overlay';

/** The module's offsets run right and down from any anchor; ours run inward. */
function placement(settings: EffectSettings, prefix = '') {
  const anchor = settings.text(`${prefix}placement`);
  return {
    anchor,
    x: settings.length(`${prefix}x_offset`, anchor?.includes('right') ? -1 : 1),
    y: settings.length(`${prefix}y_offset`, anchor?.includes('bottom') ? -1 : 1),
  };
}

/** The image_effects module, for Drupal 8 and later. Its eight-digit colours are CSS's. */
export const imageEffects: Record<string, EffectMapping> = {
  image_effects_auto_orient: nothingToDo,
  image_effects_strip_metadata: nothingToDo,
  image_effects_interlace: interlace,
  image_effects_text_overlay: textOverlay,
  image_effects_aspect_switcher: aspectSwitch('landscape_image_style', 'portrait_image_style'),
  image_effects_resize_percentage: (settings) => sized('resize', settings),
  image_effects_rotate(settings) {
    settings.ignore('fallback_transparency_color');
    const method = settings.text('method') ?? 'exact';
    return [
      {
        type: 'rotate',
        degrees: settings.number('degrees') ?? 0,
        background: settings.text('background_color'),
        random: method !== 'exact' || undefined,
      },
    ];
  },

  image_effects_watermark: (settings) => [
    {
      type: 'overlay',
      file: settings.file('watermark_image'),
      ...placement(settings),
      ...settings.size('watermark_'),
      opacity: settings.opacity('opacity'),
    },
  ],
  image_effects_background: (settings) => [
    ...faded(settings, 'opacity'),
    {
      type: 'underlay',
      file: settings.file('background_image'),
      canvas: 'underlay',
      ...placement(settings),
      ...settings.size('background_image_'),
    },
  ],
  image_effects_mask(settings) {
    const size = settings.size('mask_');
    if ((size.width ?? size.height) === undefined) noteStretchedMask(settings);
    return [
      {
        type: 'mask',
        file: settings.file('mask_image'),
        by: 'brightness',
        ...placement(settings),
        ...size,
      },
    ];
  },
  image_effects_set_canvas(settings) {
    // The form saves both halves, whichever was chosen.
    settings.ignore('exact', 'relative');
    const margin = (side: string) => [side, settings.length(`relative.${side}`)] as const;
    const shape =
      settings.text('canvas_size') === 'relative'
        ? Object.fromEntries(['top', 'right', 'bottom', 'left'].map(margin))
        : { ...settings.size('exact.'), ...placement(settings, 'exact.') };
    return [{ type: 'canvas', ...shape, color: settings.text('canvas_color') }];
  },
  image_effects_mirror(settings) {
    const [across, down] = [settings.flag('x_axis'), settings.flag('y_axis')];
    if (!across && !down) return [];
    return [
      { type: 'flip', direction: across && down ? 'both' : across ? 'horizontal' : 'vertical' },
    ];
  },

  image_effects_brightness: (settings) => [
    { type: 'adjust', brightness: settings.number('level') },
  ],
  image_effects_contrast: (settings) => [{ type: 'adjust', contrast: settings.number('level') }],
  image_effects_color_shift: (settings) => [
    { type: 'tint', mode: 'add', color: settings.text('RGB') },
  ],
  image_effects_invert: () => [{ type: 'invert' }],
  image_effects_opacity: (settings) => [
    { type: 'opacity', opacity: settings.number('opacity') ?? 50 },
  ],
  image_effects_gaussian_blur(settings) {
    const radius = settings.number('radius') ?? 3;
    const sigma = settings.number('sigma') || (radius * 2) / 3;
    return [{ type: 'blur', sigma: hundredths(clamp(sigma, 0.3, 100)) }];
  },
  image_effects_convolution_sharpen(settings) {
    settings.ignore('kernel', 'divisor', 'offset', 'label');
    const level = settings.number('level') ?? 10;
    settings.note('is now an unsharp mask, whose strength may differ.');
    return level > 0
      ? [{ type: 'sharpen', sigma: hundredths(clamp(0.5 + level / 50, 0.3, 10)) }]
      : [];
  },
};
