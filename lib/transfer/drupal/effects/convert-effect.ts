import { effectData } from '@/lib/images/effects/effect-data';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { isBacklotError } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { toJson, type Tree } from '@/lib/transfer/read/tree';
import { coreEffects } from './core';
import { cropEffects } from './crops';
import { EffectSettings, type StyleContext } from './effect-settings';
import { imageEffects } from './image-effects';
import { imagecacheActions } from './imagecache-actions';

export const effectMappings = new Map(
  Object.entries({ ...coreEffects, ...cropEffects, ...imageEffects, ...imagecacheActions }),
);

interface Converted {
  effects: EffectData[];
  warnings: string[];
}

/** Holds the effect's place and its settings, and keeps the style from rendering without it. */
export function standIn(cause: string, original: Tree | undefined): Converted {
  const effect = {
    type: 'unsupported',
    cause: cause.replace(/[\s\p{Cc}]+/gu, ' ').slice(0, 1000),
    original: JSON.stringify(toJson(original ?? null), null, 2).slice(0, 20_000),
  };
  return { effects: [effect], warnings: [] };
}

export function convertEffect(id: string, data: Tree | undefined, style: StyleContext): Converted {
  const map = effectMappings.get(id);
  if (!map)
    return standIn(
      `Drupal's effect ${id.slice(0, 100) || 'without an id'} has no counterpart.`,
      data,
    );
  const settings = new EffectSettings(data, style);
  try {
    const effects = map(settings).map((effect) => {
      const given = Object.entries(effect).filter(([, value]) => value !== undefined);
      return parse(effectData, Object.fromEntries(given));
    });
    return { effects, warnings: settings.differences().map((text) => `The effect ${id} ${text}`) };
  } catch (error) {
    if (!isBacklotError(error)) throw error;
    return standIn(`Drupal's effect ${id} cannot be imported. ${error.message}`, data);
  }
}
