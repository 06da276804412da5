import type { EffectData } from '@/lib/images/effects/field-hint';
import type { EffectMapping, EffectSettings } from './effect-settings';

export const hundredths = (value: number): number => Math.round(value * 100) / 100;

/** For what Backlot does to every image. */
export const nothingToDo: EffectMapping = (settings) => {
  settings.ignore('scan_exif');
  return [];
};

export const interlace: EffectMapping = (settings) => {
  settings.ignore('type');
  settings.note('is left out: the picture is the same, but Backlot does not interlace.');
  return [];
};

export function aspectSwitch(landscape: string, portrait: string): EffectMapping {
  return (settings) => [
    {
      type: 'aspect_switch',
      landscape: settings.otherStyle(landscape),
      portrait: settings.otherStyle(portrait),
      // In Drupal an image at exactly the ratio, such as a square, is a portrait.
      ratio: Number((1 / (settings.number('ratio_adjustment') || 1) + 0.00001).toFixed(5)),
    },
  ];
}

/** Drupal's backgrounds fade the image that lies on them, not themselves. */
export function faded(settings: EffectSettings, path: string): EffectData[] {
  const opacity = settings.opacity(path);
  return opacity === undefined ? [] : [{ type: 'opacity', opacity }];
}

export function noteStretchedMask(settings: EffectSettings): void {
  settings.note('now stretches its mask over the image. Give the mask a size if the two differ.');
}
