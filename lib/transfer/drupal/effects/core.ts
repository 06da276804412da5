import type { EffectData } from '@/lib/images/effects/field-hint';
import type { EffectMapping, EffectSettings } from './effect-settings';

/** With one side left out, Drupal keeps the proportions, and so has nothing to cut off. */
export function sized(type: string, settings: EffectSettings, anchor?: string): EffectData[] {
  const { width, height } = settings.size();
  if (width === undefined || height === undefined)
    return [{ type: 'scale', width, height, upscale: true }];
  return [{ type, width, height, anchor }];
}

/** With one side left out, Drupal cuts a part of the image's proportions. */
export function cropped(settings: EffectSettings, anchor?: string): EffectData {
  const { width, height } = settings.size();
  const type = width === undefined || height === undefined ? 'crop_inside' : 'crop';
  return { type, width, height, anchor };
}

/** From an extension or a mimetype. */
export function formatOf(name: string | undefined): string | undefined {
  return name
    ?.toLowerCase()
    .replace(/^image\//, '')
    .replace(/^(jpe|jpg|jfif|pjpeg)$/, 'jpeg');
}

export const coreEffects: Record<string, EffectMapping> = {
  image_scale: (settings) => [
    { type: 'scale', ...settings.size(), upscale: settings.flag('upscale') || undefined },
  ],
  image_resize: (settings) => sized('resize', settings),
  image_crop: (settings) => [cropped(settings, settings.text('anchor'))],
  image_scale_and_crop(settings) {
    // Left over in styles whose effect was once a plain scale; Drupal does not read it.
    settings.ignore('upscale');
    return sized('scale_and_crop', settings, settings.text('anchor'));
  },
  image_rotate: (settings) => [
    {
      type: 'rotate',
      degrees: settings.number('degrees') ?? 0,
      background: settings.text('bgcolor')?.replace(/^0x/i, '#'),
      random: settings.flag('random') || undefined,
    },
  ],
  image_desaturate: () => [{ type: 'desaturate' }],
  image_convert: (settings) => [{ type: 'convert', format: formatOf(settings.text('extension')) }],
  image_convert_avif(settings) {
    // It is for servers that cannot write AVIF.
    settings.ignore('extension');
    return [{ type: 'convert', format: 'avif' }];
  },
  image_style_quality: (settings) => [
    {
      type: 'convert',
      quality: Math.max(
        1,
        settings.number('quality') ?? settings.number('image_jpeg_quality') ?? 75,
      ),
    },
  ],
};
