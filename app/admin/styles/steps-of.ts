import { isEnabled, summarizeEffect } from '@/lib/images/effects/effect-data';
import { findEffect } from '@/lib/images/effects/registry';
import type { Style } from '@/lib/images/styles/style-schema';

/** The effects that a style runs, in words. */
export function stepsOf({ effects }: Style): { type: string; label: string; summary: string }[] {
  return effects.filter(isEnabled).map((effect) => ({
    type: effect.type,
    label: findEffect(effect.type)?.label ?? effect.type,
    summary: summarizeEffect(effect),
  }));
}
