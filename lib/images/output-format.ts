import { BacklotError } from '@/lib/platform/errors';
import type { OutputFormat } from './effects/effect';
import type { Size } from './operation';
import type { Plan } from './plan';

/** `classic` is JPEG, or PNG for an image that turns out to have transparency. */
export type Encoding = OutputFormat | 'classic';

const longestSide = { jpeg: 65_500, png: 1e6, webp: 16_383, avif: 16_384, gif: 65_535 };

function holds(format: OutputFormat, { width, height }: Size): boolean {
  return Math.max(width, height) <= longestSide[format];
}

export function assertFormatHolds(format: Plan['format'], size: Size): void {
  const checked = format === 'auto' ? 'jpeg' : format;
  if (holds(checked, size)) return;
  const detail = `The result is ${size.width}×${size.height}, but ${checked.toUpperCase()} holds at most ${longestSide[checked]} px a side.`;
  throw new BacklotError('invalid', 'too_large_for_format', detail);
}

export function keepsAnimation(format: Plan['format']): boolean {
  return format === 'gif' || format === 'webp' || format === 'auto';
}

/** The newer formats that an `Accept` header names. A wildcard says nothing about them. */
export function acceptedFormats(accept: string | null | undefined): OutputFormat[] {
  const ranges = (accept ?? '').toLowerCase().replaceAll(' ', '').split(',');
  const named = ranges.filter((range) => !/;q=0(\.0*)?$/.test(range));
  const types = named.map((range) => range.split(';')[0]);
  return (['avif', 'webp'] as const).filter((format) => types.includes(`image/${format}`));
}

/** The `Accept` header to assume when no browser is asking. */
export const currentBrowsers = 'image/avif,image/webp';

export function encodingFor(plan: Plan, accept?: string | null): Encoding {
  if (plan.format !== 'auto') return plan.format;
  const isAnimated = plan.frames > 1;
  const best = acceptedFormats(accept).find(
    (format) => holds(format, plan.size) && (!isAnimated || keepsAnimation(format)),
  );
  if (best) return best;
  if (isAnimated) return 'gif';
  const own = plan.source?.webFormat ?? 'png';
  return own === 'png' || own === 'gif' ? own : 'classic';
}

/**
 * Under `auto` one quality has to mean one look. AVIF at 60 looks like JPEG and WebP at 80; at 80 it
 * would be the largest of the three.
 */
export function qualityFor({ format, quality }: Plan, encoding: Encoding): number {
  return format === 'auto' && encoding === 'avif' ? Math.ceil(quality * 0.75) : quality;
}
