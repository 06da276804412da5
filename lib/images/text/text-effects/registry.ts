import { BacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import { embeddedUnderline } from './embedded-underline';
import { gradient } from './gradient';
import type { TextEffect } from './text-effect';

const registered = processWide('images.textEffects', () => [embeddedUnderline, gradient]);

/** Adds a value for the CSS property `text-effect`. */
export function registerTextEffect(effect: TextEffect): void {
  if (!/^[a-z][a-z0-9_-]{0,63}$/.test(effect.name) || effect.name === 'none') {
    const detail = `"${effect.name}" cannot name a text effect. Use lower-case letters, digits, "_" and "-".`;
    throw new BacklotError('invalid', 'invalid_text_effect', detail);
  }
  if (registered().some(({ name }) => name === effect.name)) {
    const detail = `Two text effects are named "${effect.name}".`;
    throw new BacklotError('conflict', 'text_effect_taken', detail);
  }
  registered().push(effect);
}

export function textEffects(): readonly TextEffect[] {
  return registered();
}
