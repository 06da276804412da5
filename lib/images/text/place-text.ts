import type { EffectData } from '@/lib/images/effects/field-hint';
import type { Point } from '@/lib/images/operation';
import { editCss } from './css/edit-css';

export function isTextEffect({ type }: EffectData): boolean {
  return type === 'text' || type === 'styled_text';
}

/** A share, so that the place holds for images of any size. The middle attracts. */
function toOffset(fraction: number): string {
  if (Math.abs(fraction - 0.5) < 0.012) return 'center';
  return `${Math.round(Math.min(Math.max(fraction, 0), 1) * 1000) / 10}%`;
}

/** The fields that move a text effect to a point, given in fractions of the image. */
export function placeText(effect: EffectData, point: Point): Partial<EffectData> {
  const [x, y] = [toOffset(point.x), toOffset(point.y)];
  if (effect.type === 'text') return { x, y };
  const sides = { left: undefined, right: undefined, top: undefined, bottom: undefined };
  const css = typeof effect.css === 'string' ? effect.css : '';
  return { css: editCss(css, { ...sides, center: `${x} ${y}` }) };
}

/** Whether a point lies at the same fractions of the image before and after an effect. */
export function keepsPlaces({ type, enabled }: EffectData, group: string | undefined): boolean {
  if (enabled === false || ['scale', 'resize', 'rounded_corners'].includes(type)) return true;
  return type !== 'underlay' && ['color', 'layer', 'text', 'output'].includes(group ?? '');
}
