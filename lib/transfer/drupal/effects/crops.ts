import type { EffectData } from '@/lib/images/effects/field-hint';
import { invalid } from '@/lib/platform/errors';
import { toMachineName } from '@/lib/transfer/drupal/machine-name';
import { cropped, sized } from './core';
import type { EffectMapping, EffectSettings } from './effect-settings';

const drawn = (name: string): EffectData => ({ type: 'manual_crop', crop: toMachineName(name) });

/** Every one of these modules keeps one point for each file, whatever it calls it. */
function focal(map: EffectMapping): EffectMapping {
  return (settings) => {
    settings.ignore('crop_type');
    return map(settings);
  };
}

function smart(map: EffectMapping): EffectMapping {
  return (settings) => {
    if (settings.flag('simulate'))
      throw invalid('simulate', 'It only marks the crop, for debugging.');
    settings.ignore('algorithm', 'algorithm_params');
    return map(settings);
  };
}

/** image_effects never cuts more than the image has, and a blank side follows the other. */
const smartCropInside = smart((settings) => {
  const size = settings.size();
  const isSquare = settings.flag('square') && [size.width, size.height].includes(undefined);
  return [{ type: 'crop_inside', ratio: isSquare ? '1:1' : undefined, ...size, anchor: 'smart' }];
});

/** Unlike core's, these modules' effects enlarge only when told to. */
function noteEnlarging(settings: EffectSettings): void {
  if (!settings.flag('upscale'))
    settings.note('now enlarges images that are smaller than its size.');
}

const smartScaleAndCrop = smart((settings) => {
  noteEnlarging(settings);
  return sized('scale_and_crop', settings, 'smart');
});

const relativeCrop: EffectMapping = (settings) => {
  const [width, height] = [settings.number('width'), settings.number('height')];
  const [across, down] = [settings.text('anchor.width'), settings.text('anchor.height')];
  if (!width || !height) return [];
  const anchor = `${across ?? 'center'}-${down ?? 'center'}`;
  return [{ type: 'crop_inside', ratio: `${width}:${height}`, anchor }];
};

/** manualcrop keeps a rectangle for each style. Its sizes only guide the editor who draws it. */
function ownCrop(settings: EffectSettings): EffectData {
  settings.ignore('style_name', 'isid', 'width', 'height', 'keepproportions', 'respectminimum');
  return drawn(settings.style.name);
}

export const cropEffects: Record<string, EffectMapping> = {
  focal_point_scale_and_crop: focal((settings) => sized('scale_and_crop', settings, 'focal')),
  focal_point_crop: focal((settings) => [cropped(settings, 'focal')]),
  focal_point_crop_by_width: focal((settings) => [
    { type: 'crop', ...settings.size(), height: '100%', anchor: 'focal' },
  ]),
  imagefield_focus_scale_and_crop(settings) {
    settings.ignore('strength', 'fallback');
    return sized('scale_and_crop', settings, 'focal');
  },
  imagefield_focus_crop(settings) {
    settings.ignore('target');
    return [drawn('focus')];
  },

  crop_crop: (settings) => [drawn(settings.text('crop_type') ?? '')],
  manualcrop_crop: (settings) => [ownCrop(settings)],
  manualcrop_crop_and_scale(settings) {
    const crop = ownCrop(settings);
    noteEnlarging(settings);
    return [crop, ...sized('scale_and_crop', settings)];
  },
  manualcrop_reuse(settings) {
    settings.ignore('style_name');
    const key = settings.has('reusestyle') ? 'reusestyle' : 'reuse_crop_style';
    // Releases without this setting ran all of the other style.
    const isCropOnly = settings.has('apply_all_effects') && !settings.flag('apply_all_effects');
    return [
      isCropOnly
        ? drawn(settings.text(key) ?? '')
        : { type: 'include', style: settings.otherStyle(key) },
    ];
  },

  image_effects_relative_crop: relativeCrop,
  image_effects_smart_crop: smartCropInside,
  image_effects_scale_and_smart_crop: smartScaleAndCrop,
  smartcrop_crop: smart((settings) => [cropped(settings, 'smart')]),
  smartcrop_scale_and_crop: smartScaleAndCrop,
};
