import type { PreviewImage } from '@/lib/images/styles/preview-schema';
import { formatBytes } from '@/lib/platform/bytes';

/** As in "480×320 · WebP · 12 kB". */
export function describeImage(image: Omit<PreviewImage, 'dataUrl'>): string {
  const { width, height, format, bytes, frames } = image;
  const name = format === 'webp' ? 'WebP' : format.toUpperCase();
  const weight = formatBytes(bytes).replace(' ', '\u00a0');
  const animation = frames > 1 ? [`${frames} frames`] : [];
  return [`${width}×${height}`, name, ...animation, weight].join(' · ');
}
